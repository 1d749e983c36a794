package dev.sojourn.speaker.internal.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.speaker.internal.config.LspReader;
import dev.sojourn.speaker.internal.daemon.Features;
import dev.sojourn.speaker.internal.document.Document;
import dev.sojourn.speaker.internal.state.LspStore;
import dev.sojourn.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A daemon wrote the files in store-format-1. Every later version must read them, so they are never edited. */
class StoreFormatTest {
    private static final Path FORMAT_1 = Checkout.file("speaker/src/test/resources/store-format-1");

    @Test
    void theLspsOfFormat1AreReadWithEveryKey() throws IOException {
        LspReader reader = new LspReader(Features.all());
        List<LspDefinition> saved = LspStore.definitions(FORMAT_1).load().stream()
                .map(line -> Document.parse("", line, reader::read))
                .toList();

        assertThat(saved)
                .containsExactlyElementsOf(
                        Document.parse("", """
                        lsps:
                          - {name: Z\u00fcrich "1", to: 192.0.2.3, bandwidth: 1500000, setup-priority: 5, hold-priority: 4,
                             via: [10.0.1.2, loose 192.0.2.3], prefix: [198.51.100.0/24, "2001:db8::/32"],
                             rtm: true, bidirectional: true}
                          - {name: computed, to: 192.0.2.3, rtm: true, require-rtm: true, metric: delay,
                             exclude: [192.0.2.9], exclude-any: 1, include-any: 6, include-all: 4,
                             record: [cost, delay], record-required: [delay-variation], delay-bound: 5ms}
                          - {name: from-csv, to: 192.0.2.2}
                          - {name: from-yaml, to: "2001:db8::3", via: [unnumbered 192.0.2.2 7]}
                        """, reader::readAll).keySet());
        assertThat(saved.getFirst().bandwidth().bitsPerSecond()).isEqualTo(1_500_000);
    }

    @Test
    void theLinesOfAStoreAreAnImportOnceEachHasADashBeforeIt(@TempDir Path folder) throws IOException {
        List<String> lines = Files.readAllLines(FORMAT_1.resolve("lsps"));
        Path list = Files.write(
                folder.resolve("lsps.yaml"),
                lines.stream().skip(1).map(line -> "- " + line).toList());

        assertThat(Document.readList(list, LspReader.KEY, LspReader.REQUIRED, new LspReader(Features.all())::readAll))
                .hasSize(4);
    }

    @Test
    void theNumbersOfFormat1AreRead() throws IOException {
        assertThat(LspStore.identities(FORMAT_1).load()).contains("1 1 Z\u00fcrich \"1\"");
    }
}
