package dev.sojourn.speaker.internal.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
    private static final List<Map<String, Object>> EXPECTED = List.of(
            Map.of("name", "east", "to", "192.0.2.3", "bandwidth", 1_500_000L, "via", List.of("10.0.1.2", "10.0.2.2")),
            Map.of("name", "west", "to", "192.0.2.2"));

    @TempDir
    Path folder;

    private List<Map<String, Object>> read(String name, String text) throws IOException {
        return Document.readList(
                Files.writeString(folder.resolve(name), text),
                "lsps",
                List.of("name", "to"),
                root -> root.sections("lsps").stream()
                        .map(row -> {
                            row.required("name", Types.TEXT);
                            row.required("to", Types.ADDRESS);
                            row.optional("bandwidth", Types.BANDWIDTH);
                            row.list("via", Types.ADDRESS);
                            return row.normalForm();
                        })
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,to,bandwidth,via\neast,192.0.2.3,1.5M,\"10.0.1.2,10.0.2.2\"\nwest,192.0.2.2,,\n",
                "\uFEFFsep=;\r\nName;TO;Bandwidth;Via\r\neast;192.0.2.3;1,5 Mbps;10.0.1.2, 10.0.2.2\r\nwest;192.0.2.2",
                "Planned LSPs,,,\n,,,\nname, to, bandwidth, via,\n\neast , 192.0.2.3, 1500000, 10.0.1.2;10.0.2.2,\n,,,\nwest,192.0.2.2,,\n\n",
                "via\tname\tto\tbandwidth\n10.0.1.2,10.0.2.2\teast\t192.0.2.3\t1.5M\n# spare\n\twest\t192.0.2.2\t\n",
                "- {name: east, to: 192.0.2.3, bandwidth: 1.5M, via: [10.0.1.2, 10.0.2.2]}\n- {name: west, to: 192.0.2.2}",
                "lsps: [{name: east, to: 192.0.2.3, bandwidth: 1.5M, via: [10.0.1.2, 10.0.2.2]}, {name: west, to: 192.0.2.2}]"
            })
    void tablesAndListsReadAlikeWhateverTheFileIsCalled(String text) throws IOException {
        assertThat(read("lsps.txt", text)).isEqualTo(EXPECTED);
    }

    @Test
    void aMistakeNamesItsLineInTheFile() {
        assertThatThrownBy(() -> read("a.csv", "Title\nname,to\n\na,192.0.2.1\nb,nowhere\n"))
                .hasMessageContaining("a.csv:5: to: cannot use 'nowhere'");
        assertThatThrownBy(() -> read("a.csv", "name,to,bandwith\na,192.0.2.1,1M"))
                .hasMessageContaining("did you mean 'bandwidth'?");
        assertThatThrownBy(() -> read("a.csv", "Title\nname,to,bandwith\na,192.0.2.1,"))
                .hasMessageContaining("a.csv:2: unknown key 'bandwith'");
        assertThatThrownBy(() -> read("a.csv", "name,to,via,Via\na,192.0.2.1,,10.0.1.2"))
                .hasMessageContaining("a.csv:1: the column 'Via' is repeated");
        assertThatThrownBy(() -> read("a.csv", "name,to\na,")).hasMessageContaining("a.csv:2: 'to' needs a value");
        assertThatThrownBy(() -> read("a.csv", "a,192.0.2.1"))
                .hasMessageContaining("no header row names the columns name and to");
        assertThatThrownBy(() -> read("a.csv", "name,to\n\"a,192.0.2.1\n"))
                .hasMessageContaining("a.csv:2: not valid CSV");
    }

    @Test
    void anUnquotedListIsNotSpreadOverOtherColumns() {
        assertThatThrownBy(() -> read("a.csv", "name,to,via\na,192.0.2.1,10.0.1.2,10.0.2.2"))
                .hasMessageContaining("a.csv:2: '10.0.2.2' stands in column 4");
    }
}
