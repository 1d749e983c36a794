package dev.sojourn.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sojourn.cli.internal.command.Commands;
import dev.sojourn.cli.internal.lab.TopologyFile;
import dev.sojourn.it.harness.Manual;
import dev.sojourn.testing.Checkout;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Holds the manual's examples and reference tables against the product. */
class ManualTest {
    private static final Pattern KEY_READ = Pattern.compile(
            "\\.(?:required|optional|list|sections?|sectionUnlessOff)\\(\\s*\"([a-z][a-z0-9-]*)\"|\\.get\\(\\s*\"([a-z][a-z0-9-]*)\",");
    private static final Pattern COMMAND = Pattern.compile("(?m)(?:^|[ /])sojourn ([a-z-][^|#>&;\n]*)");
    private static final Pattern WORD = Pattern.compile("'[^']*'|\"[^\"]*\"|\\S+");
    private static final YAMLMapper YAML = new YAMLMapper();

    @TempDir
    Path folder;

    static Stream<Manual.Block> yamlExamples() throws IOException {
        List<Manual.Block> all = Manual.blocks("yaml");
        for (Path file : Manual.files(Checkout.file("examples"), ".yaml")) {
            all.add(new Manual.Block(file, 1, Files.readString(file)));
        }
        return all.stream();
    }

    /** An example is a lab, a topology, or a configuration that may leave out the two required keys. */
    @ParameterizedTest
    @MethodSource("yamlExamples")
    void everyYamlExampleIsValid(Manual.Block example) throws IOException {
        ObjectNode keys = (ObjectNode) YAML.readTree(example.text());
        if (keys.has("nodes")) {
            assertThat(TopologyFile.parse(
                                    example.toString(),
                                    example.text(),
                                    example.page().getParent())
                            .nodes())
                    .isNotEmpty();
            return;
        }
        boolean topology = keys.has("links");
        Files.writeString(
                folder.resolve("topology.yaml"),
                topology ? example.text() : Files.readString(Checkout.file("examples/topology.yaml")));
        String text = topology ? "topology-file: topology.yaml\n" : example.text();
        text += keys.has("router-id") ? "" : "router-id: 192.0.2.254\n";
        text += keys.has("interfaces") ? "" : "interfaces: [eth0]\n";
        Path file = Files.writeString(folder.resolve("sojourn.yaml"), text);

        StringWriter output = new StringWriter();
        Commands.execute(new PrintWriter(output), new PrintWriter(output), "check", file.toString());
        assertThat(output.toString()).contains(" is valid: ");
    }

    static Stream<String> commandLines() throws IOException {
        return Manual.blocks("sh|console|").stream()
                .flatMap(block ->
                        COMMAND.matcher(block.text().replace("\\\n", "")).results())
                .map(line -> line.group(1).strip())
                .flatMap(line -> Stream.of(line, line.replaceFirst(".* sojourn ", "")))
                .distinct();
    }

    @ParameterizedTest
    @MethodSource("commandLines")
    void everyCommandLineParses(String line) {
        String[] words = WORD.matcher(line)
                .results()
                .map(word -> word.group().replaceAll("^['\"]|['\"]$", ""))
                .toArray(String[]::new);
        assertThat(Commands.tree()
                        .setCaseInsensitiveEnumValuesAllowed(true)
                        .parseArgs(words)
                        .unmatched())
                .isEmpty();
    }

    @Test
    void everyCommandIsListed() throws IOException {
        List<String> names = new ArrayList<>();
        addLeaves(Commands.tree(), names);
        assertThat(Files.readString(Checkout.file("docs/commands.md"))).contains(names);
    }

    private static void addLeaves(CommandLine command, List<String> names) {
        if (command.getSubcommands().isEmpty()
                && !command.getCommandSpec().usageMessage().hidden()) {
            names.add("`" + command.getCommandSpec().qualifiedName().substring("sojourn ".length()));
        }
        command.getSubcommands().values().forEach(member -> addLeaves(member, names));
    }

    /** The code that reads a section is its only schema, so the keys are taken from that code. */
    @Test
    void everyKeyThatIsReadIsDescribed() throws IOException {
        Set<String> keys = new TreeSet<>();
        for (Path source : Manual.files(Checkout.file("speaker/src/main"), ".java")) {
            KEY_READ.matcher(Files.readString(source))
                    .results()
                    .forEach(key -> keys.add(Objects.requireNonNullElse(key.group(1), key.group(2))));
        }
        assertThat(keys).contains("router-id", "refresh-interval", "timing");

        StringBuilder manual = new StringBuilder(Files.readString(Checkout.file("docs/openapi.yaml")));
        for (Path page : Manual.pages()) {
            manual.append(Files.readString(page));
        }
        keys.removeIf(key -> Pattern.compile("[`.]" + key + "[`:]|[ {]" + key + ": ")
                .matcher(manual)
                .find());
        assertThat(keys).isEmpty();
    }
}
