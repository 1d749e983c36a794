package dev.sojourn.speaker.internal.rtm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.rtm.internal.signal.RtmPolicy;
import dev.sojourn.rtm.internal.signal.RtmRequest;
import dev.sojourn.rtm.internal.signal.RtmSetEncoding;
import dev.sojourn.rtm.internal.signal.TeKnowledge;
import dev.sojourn.rtm.internal.timing.ClockPort;
import dev.sojourn.rtm.internal.timing.RtmMode;
import dev.sojourn.speaker.internal.config.Configuration;
import dev.sojourn.speaker.internal.document.DocumentException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RtmSettingsTest {
    private static final String START = """
            router-id: 192.0.2.2
            interfaces:
              - {name: eth0, rtm: two-step}
              - {name: eth1, rtm: one-step, timestamps: software}
              - {name: eth2}
            """;

    private final RtmFeature feature = new RtmFeature(TeKnowledge.NONE);

    @TempDir
    Path folder;

    @Test
    void aBareTimingEntryCarriesEverything() throws IOException {
        RtmSettings settings =
                read("timing: [{port: eth5, lsp: timing, peer: 192.0.2.6}]").settings(feature);

        assertThat(settings.policy())
                .isEqualTo(new RtmPolicy(
                        Map.of("eth0", RtmMode.TWO_STEP, "eth1", RtmMode.ONE_STEP), false, RtmSetEncoding.RFC_5420));
        assertThat(settings.timing().interfaces())
                .isEqualTo(Map.of("eth0", Timestamping.AUTO, "eth1", Timestamping.SOFTWARE));
        assertThat(settings.timing().clockPorts())
                .containsExactly(new ClockPort(
                        "eth5",
                        "timing",
                        IpAddress.parse("192.0.2.6"),
                        null,
                        Timestamping.AUTO,
                        Set.of(ClockPort.Protocol.values()),
                        false,
                        Set.of(),
                        ClockPort.ANYWHERE,
                        0));
    }

    @Test
    void everyKeyIsReadAndAPortInheritsFromItsInterface() throws IOException {
        Configuration configuration = read("""
                rtm-domain: uniform
                rtm-set-encoding: figure-7
                lsps: [{name: timing, to: 192.0.2.6, rtm: true}]
                timing:
                  - {port: eth1, lsp: timing, peer: 192.0.2.6, protocols: [ptp], domains: [24, 44],
                     destinations: [10.0.6.1/24], authenticated: true, traffic-class: 6}
                """);

        RtmSettings settings = configuration.settings(feature);
        assertThat(settings.policy().uniform()).isTrue();
        assertThat(settings.policy().encoding()).isEqualTo(RtmSetEncoding.FIGURE_7);
        assertThat(configuration.lsps().getFirst().option(RtmRequest.class)).isPresent();
        assertThat(settings.timing().clockPorts())
                .containsExactly(new ClockPort(
                        "eth1",
                        "timing",
                        IpAddress.parse("192.0.2.6"),
                        RtmMode.ONE_STEP,
                        Timestamping.SOFTWARE,
                        Set.of(ClockPort.Protocol.PTP),
                        true,
                        Set.of(24, 44),
                        List.of(IpPrefix.parse("10.0.6.0/24")),
                        6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {port: eth6, lsp: a, peer: 192.0.2.6}                       | already joined to eth5
            {port: eth6, lsp: b, peer: 192.0.2.2}                       | the router's own ID
            {port: eth5, lsp: b, peer: 192.0.2.6, timestamps: hardware} | make them agree
            {port: eth6, lsp: b}                                        | peer
            {port: eth6, lsp: b, peer: 192.0.2.6, domains: [256]}       | 255
            """)
    void aMistakeIsRefusedWithItsLine(String entry, String message) {
        assertThatThrownBy(() -> read("timing:\n  - {port: eth5, lsp: a, peer: 192.0.2.6}\n  - " + entry))
                .isInstanceOf(DocumentException.class)
                .hasMessageContainingAll(":8", message);
    }

    private Configuration read(String rest) throws IOException {
        return Configuration.read(
                Files.writeString(folder.resolve("sojourn.yaml"), START + rest), Optional.empty(), List.of(feature));
    }
}
