package dev.sojourn.speaker.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.rsvp.internal.engine.config.EngineSettings;
import dev.sojourn.rsvp.internal.engine.config.Hop;
import dev.sojourn.rsvp.internal.engine.config.InterfaceSettings;
import dev.sojourn.speaker.internal.daemon.Features;
import dev.sojourn.speaker.internal.document.DocumentException;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigurationTest {
    private static final String LEAST = "router-id: 192.0.2.2\ninterfaces: [eth0]\n";

    @TempDir
    Path folder;

    private Configuration read(String text) throws IOException {
        return Configuration.read(Files.writeString(folder.resolve("a.yaml"), text), Optional.empty(), Features.all());
    }

    @Test
    void onlyTheRouterIdAndTheInterfacesAreRequired() throws IOException {
        Configuration least = read(LEAST);
        assertThat(least.engine())
                .isEqualTo(EngineSettings.of(Ipv4Address.parse("192.0.2.2"), List.of(InterfaceSettings.of("eth0"))));
        assertThat(least.process().controlSocket()).hasToString("/run/sojourn/sojourn.sock");
        assertThat(least.prometheus()).isEmpty();
        assertThat(read(LEAST + "prometheus: off").prometheus()).isEmpty();
    }

    @Test
    void theExampleInTheManualIsValidAndItsNormalFormReadsTheSame() throws IOException {
        String manual = Files.readString(Checkout.file("docs/configuration.md"));
        Configuration example = read(manual.split("```yaml\n")[1].split("```")[0]);
        assertThat(example.lsps().getFirst().via())
                .extracting(Hop::toString)
                .containsExactly("10.0.2.2", "loose 192.0.2.4");
        Configuration again = read(Json.pretty(example.toJson()));
        assertThat(again.toJson()).isEqualTo(example.toJson());
        assertThat(again.lsps()).isEqualTo(example.lsps());
        assertThat(again.interfaces()).isEqualTo(example.interfaces());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hello: Off | hello: {enabled: false}
            graceful-restart: yes | graceful-restart: {}
            refresh-reduction: no | refresh-reduction: {enabled: false}
            log: DEBUG | log: {level: debug}
            ospf: off | ''
            isis: no | ''
            bgp-ls: false | ''
            metric-recording: off | ''
            """)
    void aSectionMayBeOneWord(String word, String inFull) throws IOException {
        assertThat(read(LEAST + word).toJson()).isEqualTo(read(LEAST + inFull).toJson());
    }

    @Test
    void aNameIsTheSameHoweverItsAccentsAreWritten() throws IOException {
        assertThat(read(LEAST + "lsps: [{name: \"Zu\\u0308rich\", to: 192.0.2.9}]")
                        .lsps())
                .isEqualTo(read(LEAST + "lsps: [{name: Z\u00fcrich, to: 192.0.2.9}]")
                        .lsps());
    }

    @Test
    void anEmptyTopologyFileIsRefused() throws IOException {
        Files.writeString(folder.resolve("te.yaml"), "");
        assertThatThrownBy(() -> read(LEAST + "topology-file: te.yaml"))
                .hasMessageContaining("te.yaml:1: 'links' is required");
    }

    @Test
    void aRelativePathStartsFromTheFile() throws IOException {
        assertThat(read(LEAST + "state-dir: state").process().stateDir()).isEqualTo(folder.resolve("state"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            labels: 5-100 | labels: cannot use '5-100': expected a rising range
            refresh-interval: 30 | expected a time with its unit
            forwarder: ebfp | did you mean 'ebpf'?
            lsps: [{name: a, to: 192.0.2.9}, {name: a, to: 192.0.2.8}] | 'a' is listed twice (first on line 3)
            lsps: [{name: a, to: 192.0.2.2}] | to: this is the router's own ID
            lsps: [{name: a, to: 192.0.2.9, prefix: 10.0.0.0/8}, {name: b, to: 192.0.2.8, prefix: 10.0.0.0/8}] | both 'a' and 'b'
            hello: maybe | expected true or false
            log: off | expected one of error, warn, info, debug
            lsps: [{name: a}] | 'to' is required
            lsps: [{name: a, to: 224.0.0.1}] | is not the address of a router
            lsps: [{name: a, to: 192.0.2.9, via: [lose 192.0.2.4]}] | expected a hop such as
            lsps: [{name: a, to: 192.0.2.9, setup-priority: 1, hold-priority: 5}] | stronger than hold priority
            """)
    void aMistakeIsReportedWithItsLine(String line, String message) {
        assertThatThrownBy(() -> read(LEAST + line))
                .isInstanceOf(DocumentException.class)
                .hasMessageContainingAll("a.yaml:3: ", message);
    }

    @Test
    void interfacesAreRequiredAndUnique() {
        assertThatThrownBy(() -> read("router-id: 192.0.2.2")).hasMessageContaining("'interfaces' is required");
        assertThatThrownBy(() -> read(LEAST.replace("eth0", "eth0, eth0")))
                .hasMessageContaining("'eth0' is listed twice");
    }

    @Test
    void theKeysThatNeedARestartAreNamed() throws IOException {
        assertThat(read(LEAST)
                        .process()
                        .differences(read(LEAST + "labels: 16-99\nrefresh-interval: 5s")
                                .process()))
                .containsExactly("labels");
    }
}
