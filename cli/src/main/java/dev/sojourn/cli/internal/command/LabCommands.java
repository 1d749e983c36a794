package dev.sojourn.cli.internal.command;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.cli.internal.frame.CommandException;
import dev.sojourn.cli.internal.frame.Subcommand;
import dev.sojourn.cli.internal.frame.Table;
import dev.sojourn.cli.internal.lab.Lab;
import dev.sojourn.cli.internal.lab.Site;
import dev.sojourn.cli.internal.lab.SojournDaemon;
import dev.sojourn.cli.internal.lab.Topology;
import dev.sojourn.cli.internal.lab.TopologyFile;
import dev.sojourn.speaker.internal.document.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that build a lab, work in it and take it down. */
final class LabCommands {
    private static final String NAME_HELP = "The lab's name, where several are up.";

    private LabCommands() {}

    /** The topology in a file or, with none, Figure 6. */
    static Topology topology(@Nullable Path file) throws IOException {
        return file == null ? TopologyFile.figure6() : TopologyFile.read(file);
    }

    @Command(
            description = "Build networks of real routers in network namespaces (needs root).",
            synopsisSubcommandLabel = "COMMAND",
            footer = {Subcommand.EXAMPLE, "  sojourn lab up examples/figure6.yaml"})
    static final class Group {}

    @Command(
            description = "Build a topology and start its nodes.",
            footer = {Subcommand.EXAMPLE, "  sojourn lab up examples/figure6.yaml"})
    static final class Up extends Subcommand {
        @Parameters(arity = "0..1", paramLabel = "FILE", description = "The topology (default: Figure 6 of RFC 8169).")
        private @Nullable Path file;

        @Option(names = "--name", paramLabel = "NAME", description = "The lab's name (default: the topology's).")
        private @Nullable String name;

        @Override
        protected void run() throws IOException {
            Topology topology = topology(file);
            Lab lab = Lab.up(topology, Objects.requireNonNullElse(name, topology.name()), err()::println);
            lab.keep();
            ObjectNode result = Json.object().put("name", lab.name());
            ArrayNode nodes = result.putArray("nodes");
            Table table = new Table("Node", "Router ID", "Namespace", "Folder");
            for (Topology.Node node : topology.nodes()) {
                Site site = lab.site(node.name());
                ObjectNode entry = nodes.addObject().put("name", node.name());
                node.routerId().ifPresent(id -> entry.put("router-id", id.toString()));
                entry.put("namespace", site.namespace())
                        .put("folder", site.file("").toString());
                table.row(node.name(), node.routerId().orElse(null), site.namespace(), site.file(""));
            }
            print(result, _ -> {
                table.print(out());
                out().printf(
                                "%nLab %s is up. Work in it with 'sojourn lab exec NODE COMMAND'; end it with 'sojourn lab down'.%n",
                                lab.name());
            });
        }
    }

    @Command(
            description = "End a lab's processes and delete its namespaces.",
            footer = {Subcommand.EXAMPLE, "  sojourn lab down"})
    static final class Down extends Subcommand {
        @Parameters(arity = "0..1", paramLabel = "FILE", description = "The topology that names the lab.")
        private @Nullable Path file;

        @Option(names = "--name", paramLabel = "NAME", description = NAME_HELP)
        private @Nullable String name;

        @Override
        protected void run() {
            ObjectNode result = Json.object().put("state", "down");
            if (Lab.anyIsRunning()) {
                Lab lab = Lab.running(
                        name == null && file != null ? TopologyFile.read(file).name() : name);
                lab.close();
                print(result.put("name", lab.name()), _ -> out().println("Lab " + lab.name() + " is down."));
            } else {
                print(result, _ -> out().println("No lab is up."));
            }
        }
    }

    @Command(
            description = "Run a command in a node, where 'sojourn' talks to that node's daemon.",
            preprocessor = Exec.OptionsEndAtNode.class,
            footer = {
                Subcommand.EXAMPLE,
                "  sojourn lab exec B sojourn show lsp",
                "  sojourn lab exec A ping -c 3 10.0.6.2"
            })
    static final class Exec extends Subcommand {
        @Option(names = "--name", paramLabel = "NAME", description = NAME_HELP)
        private @Nullable String name;

        @Parameters(index = "0", paramLabel = "NODE", description = "The node.")
        private String node = "";

        @Parameters(
                index = "1..*",
                arity = "1..*",
                paramLabel = "COMMAND",
                description = "The command and its arguments.")
        private List<String> command = new ArrayList<>();

        private int exitCode;

        @Override
        protected void run() throws IOException, InterruptedException {
            Site site = Lab.running(name).site(node);
            List<String> words =
                    new ArrayList<>(command.subList(command.getFirst().equals("--") ? 1 : 0, command.size()));
            if (words.isEmpty()) {
                throw CommandException.badUsage("name a command to run, as in 'sojourn lab exec B sojourn show lsp'");
            }
            if (json() && words.getFirst().equals(SojournDaemon.NAME)) {
                words.add("--json");
            }
            ProcessBuilder builder = new ProcessBuilder(site.inside(words)).inheritIO();
            builder.environment()
                    .put("SOJOURN_SOCKET", SojournDaemon.socket(site).toString());
            Path launcherFolder = Path.of(SojournDaemon.launcher()).getParent();
            if (launcherFolder != null) {
                builder.environment().merge("PATH", launcherFolder.toString(), (rest, first) -> first + ":" + rest);
            }
            exitCode = builder.start().waitFor();
        }

        @Override
        protected int exitCode() {
            return exitCode;
        }

        /** Leaves the options after NODE to the command. */
        static final class OptionsEndAtNode implements IParameterPreprocessor {
            @Override
            public boolean preprocess(Stack<String> args, CommandSpec spec, ArgSpec none, Map<String, Object> info) {
                spec.parser().stopAtPositional(true);
                return false;
            }
        }
    }
}
