package dev.sojourn.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.frame.Table;
import dev.sojourn.speaker.internal.document.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class CommandsTest {
    private record Result(int exitCode, String out, String err) {}

    @TempDir
    Path folder;

    private Result run(String line) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = line.isEmpty()
                ? new String[0]
                : line.replace("DIR", folder.toString()).split(" ");
        return new Result(
                Commands.execute(new PrintWriter(out), new PrintWriter(err), words), out.toString(), err.toString());
    }

    private static Stream<CommandLine> withDescendants(CommandLine command) {
        return Stream.concat(
                Stream.of(command), command.getSubcommands().values().stream().flatMap(CommandsTest::withDescendants));
    }

    static Stream<String> commands() {
        return withDescendants(Commands.tree())
                .filter(command -> !command.getCommandSpec().usageMessage().hidden())
                .map(command -> command.getCommandSpec().qualifiedName());
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyHelpFitsAndHasAnExample(String command) {
        Result help = run((command + " --help").substring("sojourn ".length()));
        assertThat(help.exitCode()).isZero();
        assertThat(run(command.replace("sojourn", "help"))).isEqualTo(help);
        assertThat(help.out().lines()).allMatch(line -> line.length() <= Table.MAX_WIDTH);
        assertThat(help.out().substring(help.out().indexOf("Example"))).contains(command);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            "" | 2 | name a command: daemon, check
            show | 2 | name a command:
            shwo lsp | 2 | unexpected 'shwo'
            lsp add red | 2 | --to
            lsp add red --to 192.0.2.1 --bandwith 1M --socket DIR/none | 2 | did you mean '--bandwidth'?
            lsp add red --to 192.0.2.1 --timeout 5 --socket DIR/none | 2 | expected a time with its unit
            check DIR/none.yaml | 2 | none.yaml: no such file
            check DIR | 2 | this is a folder
            --socket DIR/none show lsp | 3 | no daemon answers on
            show --socket=DIR/none --json lsp red | 3 | no daemon answers on
            show lsp red blue --socket DIR/none | 2 | unexpected 'blue'
            show lsp --socket | 2 | Missing required parameter
            show lsp --jsn --socket DIR/none | 2 | did you mean '--json'?
            show lsp --role transit --socket DIR/none | 3 | no daemon answers on
            health --socket DIR/none | 3 | start one with 'sojourn daemon
            """)
    void anErrorIsALineOrTwoOnStandardError(String line, int exitCode, String message) {
        Result result = run(line);
        assertThat(result.exitCode()).isEqualTo(exitCode);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).startsWith("sojourn: ").contains(message);
        assertThat(result.err().lines()).hasSizeLessThanOrEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--json check DIR/a.yaml", "check --json DIR/a.yaml", "check DIR/a.yaml --json"})
    void checkPrintsTheNormalFormWhereverJsonStands(String line) throws IOException {
        Files.writeString(
                folder.resolve("a.yaml"),
                "Router-ID: 192.0.2.1\ninterfaces: [{name: eth0, bandwidth: 10 Mbps, rtm: No}]");
        JsonNode normal = Json.parse(run(line).out());
        assertThat(normal.at("/interfaces/0/bandwidth").asLong()).isEqualTo(10_000_000);
        assertThat(normal.at("/interfaces/0/rtm").asText()).isEqualTo("off");
        assertThat(normal.path("refresh-interval").asText()).isEqualTo("30s");
    }

    @Test
    void aBadImportIsRefusedBeforeTheDaemonIsAsked() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "name,to\na,192.0.2.1\nb,192.0.2.256\n");
        Result result = run("lsp import DIR/a.csv --socket DIR/none");
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains("a.csv:3: to: cannot use '192.0.2.256'");
    }
}
