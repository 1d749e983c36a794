package dev.sojourn.speaker.internal.neighbors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.rsvp.internal.neighbor.NeighborConfig;
import dev.sojourn.rsvp.internal.neighbor.RefreshReductionConfig;
import dev.sojourn.rsvp.internal.neighbor.hello.HelloConfig;
import dev.sojourn.rsvp.internal.neighbor.hello.RestartConfig;
import dev.sojourn.rsvp.internal.neighbor.integrity.Algorithm;
import dev.sojourn.rsvp.internal.neighbor.integrity.IntegrityPolicy;
import dev.sojourn.rsvp.internal.neighbor.integrity.Key;
import dev.sojourn.rsvp.internal.neighbor.integrity.KeyChain;
import dev.sojourn.rsvp.internal.neighbor.integrity.Lifetime;
import dev.sojourn.speaker.internal.config.Configuration;
import dev.sojourn.speaker.internal.document.DocumentException;
import dev.sojourn.speaker.internal.document.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NeighborSchemaTest {
    private static final String LEAST = "router-id: 192.0.2.2\ninterfaces: [eth0]\n";
    private static final String SECURED = """
            router-id: 192.0.2.2
            interfaces:
              - eth0
              - {name: eth1, authentication: {key-chain: core, window: 128, handshake: true}}
            key-chains:
              - name: core
                keys:
                  - {key-id: 1, algorithm: hmac-md5, secret: ' hunter2', send-until: 2030-01-31T13:00:00+01:00}
                  - {key-id: 2, algorithm: hmac-sha-256, secret: hunter3, accept-from: 2030-01-01 00:00:00Z, any-id: yes}
            """;

    private final NeighborFeature feature = new NeighborFeature();

    @TempDir
    Path folder;

    private Configuration read(String name, String text) throws IOException {
        return Configuration.read(Files.writeString(folder.resolve(name), text), Optional.empty(), List.of(feature));
    }

    private NeighborConfig read(String text) throws IOException {
        return read("a.yaml", text).settings(feature);
    }

    @Test
    void everythingButAuthenticationIsOnByDefault() throws IOException {
        assertThat(read(LEAST)).isEqualTo(NeighborConfig.DEFAULT);
    }

    @Test
    void everyTimerCanBeSet() throws IOException {
        assertThat(read(LEAST + """
                        hello: {interval: 200ms, misses: 4.5}
                        graceful-restart: {restart-time: 10s, recovery-time: 20s, max-wait: 1min}
                        refresh-reduction: {bundle: no, retransmit-interval: 1s, transmissions: 5, full-refresh-every: 9}
                        max-message-rate: 500
                        """))
                .isEqualTo(new NeighborConfig(
                        new HelloConfig(true, Duration.ofMillis(200), 4.5),
                        new RestartConfig(true, Duration.ofSeconds(10), Duration.ofSeconds(20), Duration.ofMinutes(1)),
                        new RefreshReductionConfig(true, false, Duration.ofSeconds(1), 5, 9),
                        Map.of(),
                        500));
    }

    @Test
    void anInterfaceIsSecuredByAKeyChain() throws IOException {
        Lifetime until = new Lifetime(Instant.MIN, Instant.parse("2030-01-31T12:00:00Z"));
        Lifetime from = new Lifetime(Instant.parse("2030-01-01T00:00:00Z"), Instant.MAX);
        KeyChain chain = KeyChain.of(
                new Key(1, Algorithm.HMAC_MD5, " hunter2", until, Lifetime.ALWAYS, false),
                new Key(2, Algorithm.HMAC_SHA_256, "hunter3", Lifetime.ALWAYS, from, true));
        assertThat(read(SECURED).integrity()).isEqualTo(Map.of("eth1", new IntegrityPolicy(chain, 128, true)));
    }

    @Test
    void theNormalFormHidesSecrets() throws IOException {
        assertThat(Json.pretty(read("a.yaml", SECURED).toJson()))
                .contains("hmac-sha-256")
                .doesNotContain("hunter");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "secret:hunter2",
                "secret=hunter2",
                "secret hunter2",
                "secret: pass,hunter2",
                "secret: *hunter2",
                "secret: [hunter2]",
                "secret: \"hunter2",
                "secrt: hunter2"
            })
    void aMistakeAroundASecretDoesNotPrintIt(String written) {
        assertThatThrownBy(() -> read(SECURED.replace("secret: ' hunter2'", written)))
                .isInstanceOf(DocumentException.class)
                .hasMessageContaining("a.yaml:")
                .hasMessageNotContaining("hunter");
    }

    @Test
    void aSecretWithoutItsQuotesInJsonIsNotPrinted() {
        assertThatThrownBy(() -> read("a.json", "{\"key-chains\": [{\"keys\": [{\"secret\": hunter2}]}]}"))
                .hasMessageContaining("a.json:1")
                .hasMessageNotContaining("hunter");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            key-chain: core   | key-chain: edge       | there is no key chain 'edge'; there are: core
            key-id: 2         | key-id: 1             | two keys of this chain have the ID 1
            algorithm: hmac-md5, | ""                 | 'algorithm' is required
            13:00:00+01:00    | 13:00:00              | expected a time with its zone
            any-id: yes       | accept-until: 2029-01-01T00:00:00Z | later than 'accept-from'
            """)
    void aBadKeyChainIsRefusedWithItsCause(String good, String bad, String cause) {
        assertThatThrownBy(() -> read(SECURED.replace(good, bad))).hasMessageContaining(cause);
    }

    @Test
    void gracefulRestartNeedsHello() {
        assertThatThrownBy(() -> read(LEAST + "hello: {enabled: false}\ngraceful-restart: {}"))
                .hasMessageContaining("graceful restart works through Hello");
    }
}
