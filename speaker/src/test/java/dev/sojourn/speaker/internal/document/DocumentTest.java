package dev.sojourn.speaker.internal.document;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentTest {
    private enum Mode {
        TWO_STEP,
        ONE_STEP,
        OFF
    }

    private static final String YAML = """
            router-id: 192.0.2.2
            interfaces:
              - name: Zürich
                rtm: two-step
              - name: eth1
            """;

    @TempDir
    Path folder;

    private static Map<String, Object> schema(Section root) {
        root.required("router-id", Types.IPV4);
        root.optional("key", Type.secret(Types.integer(0, 9999)::parse));
        root.list("via", Types.ADDRESS);
        for (Section link : root.sections("interfaces", "name")) {
            link.required("name", Types.TEXT);
            link.get("rtm", Types.keyword(Mode.class), Mode.OFF);
        }
        return root.normalForm();
    }

    private static Map<String, Object> parse(String text) {
        return Document.parse("a.yaml", text, DocumentTest::schema);
    }

    private static void refused(String text, String message) {
        assertThatThrownBy(() -> parse(text))
                .isInstanceOf(DocumentException.class)
                .hasMessageContaining(message);
    }

    private Map<String, Object> read(byte[] bytes) throws IOException {
        return Document.read(Files.write(folder.resolve("a.yaml"), bytes), DocumentTest::schema);
    }

    @Test
    void theNormalFormHoldsDefaults() {
        assertThat(parse(YAML))
                .isEqualTo(Map.of(
                        "router-id",
                        "192.0.2.2",
                        "interfaces",
                        List.of(Map.of("name", "Zürich", "rtm", "two-step"), Map.of("name", "eth1", "rtm", "off"))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void everyUnicodeEncodingReadsAlikeWithOrWithoutAMark(String charset) throws IOException {
        assertThat(read(YAML.getBytes(Charset.forName(charset)))).isEqualTo(parse(YAML));
        assertThat(read(("\uFEFF" + YAML).getBytes(Charset.forName(charset)))).isEqualTo(parse(YAML));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r\n", "\r", "  \n", "\t\n", "\n\n"})
    void lineEndsAndTrailingSpaceDoNotMatter(String end) throws IOException {
        assertThat(read(YAML.replace("\n", end).getBytes(UTF_8))).isEqualTo(parse(YAML));
    }

    @Test
    void aLegacyCodePageIsRefusedWithItsLine() {
        assertThatThrownBy(() -> read(YAML.getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageEndingWith("a.yaml:3: not UTF-8 text; save the file as UTF-8");
    }

    @Test
    void keywordsIgnoreLetterCaseButNamesKeepIt() {
        assertThat(parse("Router_ID: 192.0.2.2\nINTERFACES: [{Name: Zürich, RTM: Two-Step}, {name: eth1, rtm: No}]"))
                .isEqualTo(parse(YAML));
    }

    @Test
    void jsonAndFlowStyleReadAsYamlDoes() {
        assertThat(parse("""
                {\t"router-id": "192.0.2.2", // a comment
                \t"interfaces": [{"name": "Z\\u00fcrich", "rtm": "two-step"}, {"name": "eth1", "rtm": false},]}
                """)).isEqualTo(parse(YAML));
        assertThat(parse("{router-id: 192.0.2.2, interfaces: [{name: Zürich, rtm: two-step}, eth1]}"))
                .isEqualTo(parse(YAML));
    }

    @Test
    void aListMayBeWrittenWithCommas() {
        assertThat(parse(YAML + "via: 10.0.0.1, 10.0.0.2")).containsEntry("via", List.of("10.0.0.1", "10.0.0.2"));
    }

    @Test
    void mergedKeysYieldToWrittenOnes() {
        assertThat(parse("router-id: 192.0.2.2\ninterfaces: [&a {name: a, rtm: one-step}, {<<: *a, name: b}]"))
                .containsEntry(
                        "interfaces",
                        List.of(Map.of("name", "a", "rtm", "one-step"), Map.of("name", "b", "rtm", "one-step")));
    }

    @Test
    void anUnknownKeyNamesItsLineAndTheNearestValidKey() {
        refused(YAML.replace("rtm:", "rmt:"), "a.yaml:4: unknown key 'rmt'; did you mean 'rtm'?");
        refused(
                YAML.replace("rtm:", "neighbours:"),
                "a.yaml:4: unknown key 'neighbours'; the nearest valid key here is");
    }

    @Test
    void aMisspeltRequiredKeyIsReportedAsMisspeltRatherThanMissing() {
        refused(YAML.replace("router-id", "routerid"), "a.yaml:1: unknown key 'routerid'; did you mean 'router-id'?");
        refused("", "'router-id' is required");
        refused("router-id:", "'router-id' needs a value");
    }

    @Test
    void aRepeatedKeyIsRefusedInAnySpelling() {
        refused(YAML + "Router-ID: 192.0.2.3", "a.yaml:6: 'Router-ID' is repeated (first on line 1)");
        refused("{\"via\": 1,\n\"via\": 2}", "a.yaml:2: 'via' is repeated");
    }

    @Test
    void aBadValueNamesTheKeyAndTheChoices() {
        refused(
                YAML.replace("two-step", "twostep"),
                "a.yaml:4: rtm: cannot use 'twostep': "
                        + "expected one of two-step, one-step, off; did you mean 'two-step'?");
        refused(YAML.replace("two-step", "on"), "expected one of two-step, one-step, off");
        refused("router-id: [192.0.2.1]", "router-id: expected a single value");
    }

    @Test
    void quotedTextCannotActOnATerminal() {
        refused("router-id: \"\\e[2J\"", "'\\x1b[2J'");
    }

    @Test
    void secretsStayOutOfTheNormalFormAndOfErrors() {
        assertThat(parse(YAML + "key: 1234")).containsEntry("key", "(hidden)");
        assertThatThrownBy(() -> parse(YAML + "key: hunter2")).hasMessageNotContaining("hunter2");
    }

    @Test
    void badSyntaxNamesItsLine() {
        refused("router-id: 192.0.2.2\ninterfaces:\n\t- eth0", "a.yaml:3: not valid YAML: a tab is used");
        refused("{\"router-id\":\n\"192.0.2.2\"", "a.yaml:2: not valid JSON");
        refused(YAML + "---\n" + YAML, "a.yaml:7: a second YAML document");
    }

    @Test
    void nestingIsLimited() {
        refused("a: " + "[".repeat(50_000), "nested more than 32 levels");
        refused("[".repeat(50_000), "nested more than 32 levels");
    }

    @Test
    void aliasesCountAsWhatTheyStandFor() {
        StringBuilder text = new StringBuilder("a0: &a0 [x, x]\n");
        for (int i = 1; i < 60; i++) {
            text.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
        }
        refused(text.toString(), "more than 4000000 values");
    }

    @Test
    void aliasesNestAsDeepAsWhatTheyStandFor() {
        StringBuilder text = new StringBuilder("a0: &a0 x\n");
        for (int i = 1; i < 60; i++) {
            text.append("a%d: &a%d [*a%d]\n".formatted(i, i, i - 1));
        }
        refused(text.toString(), "a.yaml:33: nested more than 32 levels deep");
    }

    @Test
    void sizeIsLimited() {
        assertThatThrownBy(() -> read(new byte[TextFile.MAX_BYTES + 1])).hasMessageContaining("larger than 32 MiB");
        refused("a: " + "x".repeat(100_000), "a.yaml:1: the line is longer than");
    }

    @Test
    void aMissingFileIsNamed() {
        assertThatThrownBy(() -> Document.read(folder.resolve("gone.yaml"), DocumentTest::schema))
                .hasMessageEndingWith("gone.yaml: no such file; check the path");
    }
}
