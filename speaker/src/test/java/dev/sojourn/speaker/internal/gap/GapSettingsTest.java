package dev.sojourn.speaker.internal.gap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.igp.internal.gap.ChannelSettings;
import dev.sojourn.igp.internal.gap.GapKey;
import dev.sojourn.speaker.internal.config.Configuration;
import dev.sojourn.speaker.internal.document.DocumentException;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.testing.Hex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GapSettingsTest {
    private static final String START = """
            router-id: 192.0.2.2
            interfaces:
              - {name: eth0, gap: true}
              - {name: eth1, gap: receive}
              - {name: eth2}
            """;

    private final GapFeature feature = new GapFeature();

    @TempDir
    private Path folder;

    private Configuration read(String yaml) throws IOException {
        return Configuration.read(
                Files.writeString(folder.resolve("sojourn.yaml"), START + yaml), Optional.empty(), List.of(feature));
    }

    @Test
    void gapIsOffExceptWhereItIsTurnedOn() throws IOException {
        GapSettings settings = read("").settings(feature);

        assertThat(settings.interfaces()).containsOnlyKeys("eth0", "eth1");
        assertThat(settings.interfaces().get("eth1").protocol())
                .extracting(ChannelSettings::sends, ChannelSettings::receives, ChannelSettings::lifetimeS)
                .containsExactly(false, true, 30);
        assertThat(settings.lsps()).isEmpty();
        assertThat(settings.rtmApplication()).isEmpty();
    }

    @Test
    void aChannelsEntryOverridesTheSectionAndSecretsStayHidden() throws IOException {
        Configuration configuration = read("""
                gap:
                  lifetime: 210s
                  keys:
                    - {key-id: 1, secret: sesame}
                    - {key-id: 2, algorithm: hmac-sha-1, secret-hex: 00c0ffee}
                  interfaces: [{name: eth1, key-ids: [2], lifetime: 9s}]
                  lsps: [timing]
                """);
        GapSettings settings = configuration.settings(feature);
        GapKey binary = new GapKey(2, GapKey.Algorithm.HMAC_SHA_1, Hex.bytes("00c0ffee"));

        assertThat(settings.interfaces().get("eth1").protocol().security().keys())
                .containsExactly(binary);
        assertThat(settings.interfaces().get("eth1").protocol().lifetimeS()).isEqualTo(9);
        assertThat(settings.lsps().get("timing").protocol().lifetimeS()).isEqualTo(210);
        assertThat(settings.lsps().get("timing").protocol().security().keys())
                .extracting(GapKey::id)
                .containsExactly(1, 2);
        assertThat(Json.compact(configuration.toJson()) + settings).doesNotContain("sesame", "c0ffee");
    }

    @Test
    void onlyAnEmptyListOfKeysTurnsAuthenticationOffAndTheNormalFormSaysSo() throws IOException {
        Configuration configuration = read("""
                gap:
                  keys: [{key-id: 1, secret: sesame}]
                  interfaces:
                    - name: eth0
                      key-ids:
                    - {name: eth1, key-ids: []}
                """);

        assertThat(configuration.settings(feature).interfaces().values())
                .extracting(channel -> channel.protocol().security().keys().size())
                .containsExactly(1, 0);
        assertThat(Json.compact(configuration.toJson())).containsOnlyOnce("\"key-ids\":[]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{lifetime: 1500ms} | whole number of seconds",
                "{rtm-application-id: 1} | rtm-application-id",
                "{key-ids: [7]} | there is no key 7",
                "{keys: [{key-id: 1}]} | secret",
                "{keys: [{key-id: 1, secret: ''}]} | secret",
                "{keys: [{key-id: 1, secret-hex: abc}]} | hexadecimal",
                "{keys: [{key-id: 1, secret: a}, {key-id: 1, secret: b}]} | listed twice",
                "{interfaces: [{name: eth9}]} | not under interfaces",
                "{lsps: [{name: a, mode: sometimes}]} | send or receive"
            })
    void aMistakeIsNamed(String section, String message) {
        assertThatThrownBy(() -> read("gap: " + section))
                .isInstanceOf(DocumentException.class)
                .hasMessageContaining(message);
    }
}
