package dev.sojourn.speaker.internal.isis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.igp.internal.isis.IsisKey;
import dev.sojourn.igp.internal.isis.IsisSettings;
import dev.sojourn.igp.internal.isis.Keyring;
import dev.sojourn.igp.internal.isis.SystemId;
import dev.sojourn.speaker.internal.config.Configuration;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.speaker.internal.topology.TopologyFeature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IsisSectionTest {
    private static final String BASICS = "interface: rtm0, net: 49.0001.0000.0000.1002.00, router: 0000.0000.0002";

    private final IsisFeature feature = new IsisFeature(new TopologyFeature());

    @TempDir
    private Path folder;

    @Test
    void threeKeysAreEnough() throws IOException {
        IsisSettings settings = read(BASICS).settings(feature).orElseThrow();
        assertThat(settings.net()).hasToString("49.0001.0000.0000.1002.00");
        assertThat(settings.router()).isEqualTo(new SystemId(2));
        assertThat(settings.level().number()).isEqualTo(2);
        assertThat(settings.lspKeys()).isEqualTo(Keyring.NONE);
    }

    @Test
    void keysAreReadInOrderAndNeverPrinted() throws IOException {
        Configuration configuration =
                read(BASICS + ", lsp-keys: [{algorithm: HMAC-SHA-256, key-id: 7, secret: hush}, {secret: 0123}]");
        assertThat(configuration.settings(feature).orElseThrow().lspKeys().keys())
                .containsExactly(
                        new IsisKey(IsisKey.Algorithm.HMAC_SHA_256, 7, "hush"),
                        new IsisKey(IsisKey.Algorithm.HMAC_MD5, 0, "0123"));
        assertThat(Json.compact(configuration.toJson()))
                .contains("hmac-sha-256")
                .doesNotContain("hush");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1002.00 | 0002.00 | needs one of its own",
                "1002.00 | 1002 | such as 49.0001",
                "rtm0 | eth0 | also under 'interfaces'",
                "rtm0 | rtm0, level: 3 | level:",
                "rtm0 | rtm0, hello-keys: [{algorithm: hmac-sha-1, secret: s}] | 'key-id' is required"
            })
    void aMistakeIsExplained(String good, String bad, String message) {
        assertThatThrownBy(() -> read(BASICS.replace(good, bad))).hasMessageContaining(message);
    }

    private Configuration read(String isis) throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.yaml"), "router-id: 192.0.2.2\ninterfaces: [eth0]\nisis: {" + isis + "}");
        return Configuration.read(file, Optional.empty(), List.of(feature));
    }
}
