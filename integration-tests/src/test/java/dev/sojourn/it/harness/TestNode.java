package dev.sojourn.it.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sojourn.cli.internal.command.Commands;
import dev.sojourn.cli.internal.lab.Program;
import dev.sojourn.cli.internal.lab.Shell;
import dev.sojourn.cli.internal.lab.Site;
import dev.sojourn.cli.internal.lab.SojournDaemon;
import dev.sojourn.cli.internal.lab.StaticRoutes;
import dev.sojourn.cli.internal.lab.Topology;
import dev.sojourn.cli.internal.measure.SlaveMonitor;
import dev.sojourn.speaker.internal.document.Json;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** One node of a {@link TestLab}, driven as an operator would. */
public record TestNode(Topology topology, Topology.Node node, Site site) {
    /** Runs a command, given as words with spaces between, against this node's daemon. It may fail. */
    public Shell.Result attempt(String words) {
        return attempt(List.of(words.strip().split("\\s+")));
    }

    /** The command runs in the test's JVM, which saves a start. */
    public Shell.Result attempt(List<String> words) {
        List<String> line = new ArrayList<>(words);
        line.addAll(List.of("--socket", SojournDaemon.socket(site).toString()));
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Commands.execute(new PrintWriter(out), new PrintWriter(err), line.toArray(String[]::new));
        return new Shell.Result(line, exitCode, out.toString(), err.toString());
    }

    /** Runs a command that must succeed, and returns its output. */
    public String sojourn(String words) {
        Shell.Result result = attempt(words);
        assertThat(result.exitCode())
                .as("%s: %s: %s", node.name(), words, result.err())
                .isZero();
        return result.out();
    }

    public JsonNode json(String words) {
        try {
            return Json.parse(sojourn(words + " --json"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The LSPs of this name, in any role. */
    public List<JsonNode> lsps(String name) {
        return json("show lsp")
                .valueStream()
                .filter(lsp -> lsp.path("name").asText().equals(name))
                .toList();
    }

    /** Waits until an LSP of this name and role is up, and returns it. */
    public JsonNode awaitUp(String name, String role) {
        Predicate<JsonNode> up = lsp -> lsp.path("role").asText().equals(role)
                && lsp.path("state").asText().equals("up");
        return Wait.patiently()
                .alias(name + " is up as " + role + " at " + node.name())
                .until(() -> lsps(name), lsps -> lsps.stream().anyMatch(up))
                .stream()
                .filter(up)
                .findFirst()
                .orElseThrow();
    }

    /** Edits the daemon's configuration file, for the next reload or start. */
    public void editConfiguration(Consumer<ObjectNode> edit) {
        File file = SojournDaemon.configurationFile(site).toFile();
        YAMLMapper yaml = new YAMLMapper();
        try {
            ObjectNode configuration = (ObjectNode) yaml.readTree(file);
            edit.accept(configuration);
            yaml.writeValue(file, configuration);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Edits one entry of {@code interfaces}, for the next reload or start. */
    public void editInterface(String name, Consumer<ObjectNode> edit) {
        editConfiguration(configuration -> edit.accept((ObjectNode) configuration
                .path("interfaces")
                .valueStream()
                .filter(entry -> entry.path("name").asText().equals(name))
                .findFirst()
                .orElseThrow()));
    }

    /** Runs shell commands in the node; they must succeed. */
    public String sh(String script) {
        return site.sh(script);
    }

    /** Runs shell commands in the node; they may fail. */
    public Shell.Result trySh(String script) {
        return Shell.run(site.inside(List.of("sh", "-ec", script)), "");
    }

    /** Sends one RSVP message, given in hexadecimal, from a raw socket in the node. */
    public void sendRsvp(String address, String hex) {
        sh("""
                perl -MSocket -e 'socket(S, AF_INET, SOCK_RAW, 46) or die $!;
                    send(S, pack("H*", $ARGV[1]), 0, sockaddr_in(0, inet_aton($ARGV[0]))) or die $!' %s %s
                """.formatted(address, hex.replaceAll("\\s", "")));
    }

    /** Starts one of the topology's programs again, or one that it held back. */
    public void start(String program) {
        site.start(node.programs().stream()
                .filter(known -> known.name().equals(program))
                .findFirst()
                .orElseThrow());
    }

    /** Starts a shell command that runs until the lab goes down; {@code site().log(name)} has its output. */
    public void background(String name, String script) {
        site.launch(Program.of(name, List.of("sh", "-c", script)));
    }

    /** Puts back the static routes that a link took with it when it went down. */
    public void restoreRoutes() {
        site.batch("ip", StaticRoutes.of(topology, node.name()));
    }

    /** Starts capturing on an interface, with a tcpdump filter that may be empty. */
    public Capture capture(String interfaceName, String filter) {
        return new Capture(site, interfaceName, filter);
    }

    /** Restarts this node's ptp4l so that it reports every sample. */
    public SlaveMonitor monitorSlave() {
        return SlaveMonitor.attach(site, node);
    }
}
