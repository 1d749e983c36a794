package dev.sojourn.speaker.internal.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LspStoreTest {
    @TempDir
    Path folder;

    private LspStore store;

    @BeforeEach
    void open() {
        store = LspStore.definitions(folder);
    }

    @Test
    void theFileHasTheDocumentedFormat() throws IOException {
        assertThat(store.load()).isEmpty();
        store.save(List.of());
        assertThat(store.file()).hasContent("sojourn-lsps 1 00000000\n");
        store.save(List.of("a", "b"));
        assertThat(LspStore.definitions(folder).load()).containsExactly("a", "b");
    }

    @Test
    void everyTruncationAndChangedByteIsReportedAndLeftAlone() throws IOException {
        store.save(List.of("{\"name\":\"a\"}", "{\"name\":\"b\"}"));
        byte[] good = Files.readAllBytes(store.file());
        for (int at = 0; at < good.length; at++) {
            byte[] changed = good.clone();
            changed[at] ^= 1;
            for (byte[] bad : List.of(changed, Arrays.copyOf(good, at))) {
                Files.write(store.file(), bad);
                assertThatIOException().isThrownBy(store::load).withMessageContaining("is damaged");
                assertThat(store.file()).hasBinaryContent(bad);
            }
        }
    }

    @Test
    void aNewerFormatIsToldFromDamage() throws IOException {
        Files.writeString(store.file(), "sojourn-lsps 2 anything\n");
        assertThatIOException().isThrownBy(store::load).withMessageContaining("has format 2, and this version reads 1");
    }

    @Test
    void aSaveThatWasCutShortDoesNoHarm() throws IOException {
        store.save(List.of("a"));
        Files.writeString(folder.resolve("lsps.new"), "sojourn-lsps 1 12");
        assertThat(store.load()).containsExactly("a");
        store.save(List.of("b"));
        assertThat(store.load()).containsExactly("b");
    }
}
