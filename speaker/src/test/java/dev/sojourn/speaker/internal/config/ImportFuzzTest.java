package dev.sojourn.speaker.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.speaker.internal.daemon.Features;
import dev.sojourn.speaker.internal.document.Document;
import dev.sojourn.speaker.internal.document.DocumentException;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.speaker.internal.document.Section;
import dev.sojourn.testing.FuzzTarget;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A file for {@code sojourn lsp import}. Its name has no extension, so its content decides between the formats. */
class ImportFuzzTest extends FuzzTarget {
    private static final String YAML = """
            lsps:
              - &first
                name: timing # a comment
                to: 192.0.2.6
                via: [10.0.2.2, loose 192.0.2.4, "unnumbered 192.0.2.5 7"]
                rtm: true
                bidirectional: yes
                bandwidth: 1.5M
                setup-priority: 3
                hold-priority: 2
                exclude-any: 0x10
                prefix: [203.0.113.0/24, "2001:db8::/32"]
                record: [cost, delay]
              - {<<: *first, name: 'other', prefix: []}
            """;
    private static final String JSON = """
            [{"name": "r\\u00e9d", "to": "2001:db8::6", "via": ["2001:db8::2"], "bandwidth": 1e6, "rtm": false}]
            """;
    private static final String CSV = """
            name,to,via,bandwidth,rtm,record
            red,192.0.2.6,"10.0.2.2,10.0.3.2",10M,true,delay
            "bl""ue",192.0.2.7,,,,
            """;

    private final LspReader reader = new LspReader(Features.all());

    @Override
    protected List<byte[]> seeds() {
        return List.of(
                YAML.getBytes(StandardCharsets.UTF_8),
                JSON.getBytes(StandardCharsets.UTF_8),
                CSV.getBytes(StandardCharsets.UTF_8),
                CSV.replace(',', ';').replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8),
                CSV.replace(',', '\t').getBytes(StandardCharsets.UTF_16));
    }

    @Override
    protected void feed(byte[] input) throws IOException {
        // A new file each time, since some file systems write a truncated one through to the disk.
        Path file = Path.of("lsps");
        Files.deleteIfExists(file);
        Files.write(file, input);
        try {
            for (Section lsp : Document.readList(file, LspReader.KEY, LspReader.REQUIRED, reader::readAll)
                    .values()) {
                Json.compact(Json.tree(lsp.normalForm()));
                Json.compact(lsp.written());
            }
        } catch (DocumentException refusal) {
            assertThat(refusal.getMessage()).startsWith("lsps").doesNotContainPattern("\\p{Cntrl}");
        }
    }

    @Override
    protected long overheadBytes() {
        return 1 << 20;
    }
}
