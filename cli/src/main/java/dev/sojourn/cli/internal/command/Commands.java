package dev.sojourn.cli.internal.command;

import dev.sojourn.cli.internal.decode.DecodeCommand;
import dev.sojourn.cli.internal.frame.Root;
import dev.sojourn.cli.internal.frame.Subcommand;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Every command, in the order of the help. A new command is one line here. */
public final class Commands {
    /** A command's class, under the words that call it. A group stands before its members. */
    private record Entry(List<String> words, Class<?> type) {}

    private Commands() {}

    private static List<Entry> all() {
        List<Entry> all = new ArrayList<>();
        all.add(entry("daemon", DaemonCommand.class));
        all.add(entry("check", CheckCommand.class));
        all.add(entry("reload", ReloadCommand.class));
        all.add(entry("health", HealthCommand.class));
        all.add(entry("monitor", MonitorCommand.class));
        all.add(entry("lsp", LspGroup.class));
        all.add(entry("lsp add", LspAddCommand.class));
        all.add(entry("lsp import", LspImportCommand.class));
        all.add(entry("lsp delete", LspDeleteCommand.class));
        all.add(entry("lsp reoptimize", LspReoptimizeCommand.class));
        all.add(entry("lsp ping", LspPingCommand.class));
        all.add(entry("lsp trace", LspTraceCommand.class));

        all.add(entry("rtm", RtmGroup.class));
        all.add(entry("rtm probe", RtmProbe.class));

        all.add(entry("show", ShowGroup.class));
        all.add(entry("show rtm", ShowRtm.class));
        all.add(entry("show lsp", ShowLspCommand.class));
        all.add(entry("show neighbors", ShowNeighborsCommand.class));
        all.add(entry("show labels", ShowLabelsCommand.class));
        all.add(entry("show interfaces", ShowInterfacesCommand.class));
        all.add(entry("show gap", ShowGapCommand.class));
        all.add(entry("show counters", ShowCountersCommand.class));

        all.add(entry("show topology", ShowTopology.class));
        all.add(entry("show isis", ShowIsis.class));
        all.add(entry("show bgp-ls", ShowBgpLs.class));
        all.add(entry("decode", DecodeCommand.class));
        all.add(entry("check-timestamps", CheckTimestampsCommand.class));
        all.add(entry("demo", MeasureCommands.Demo.class));
        all.add(entry("lab", LabCommands.Group.class));
        all.add(entry("lab up", LabCommands.Up.class));
        all.add(entry("lab down", LabCommands.Down.class));
        all.add(entry("lab exec", LabCommands.Exec.class));
        all.add(entry("lab measure", MeasureCommands.Measure.class));
        all.add(entry("lab load", MeasureCommands.Load.class));
        return all;
    }

    private static Entry entry(String words, Class<?> type) {
        return new Entry(List.of(words.split(" ")), type);
    }

    /** Runs a command line and returns its exit code. */
    public static int execute(PrintWriter out, PrintWriter err, String... args) {
        return Shortcut.execute(out, err, args).orElseGet(() -> parseAndExecute(out, err, args));
    }

    private static int parseAndExecute(PrintWriter out, PrintWriter err, String... args) {
        String[] line = args.clone();
        if (line.length > 0 && line[0].equals("help")) {
            System.arraycopy(args, 1, line, 0, args.length - 1);
            line[line.length - 1] = "--help";
        }
        return Root.execute(tree(neededFor(line)), out, err, line);
    }

    /** The whole tree of commands, for help, manual pages and shell completion. */
    public static CommandLine tree() {
        return tree(all());
    }

    private static CommandLine tree(List<Entry> entries) {
        CommandLine root = Root.commandLine();
        for (Entry entry : entries) {
            CommandLine parent = root;
            for (String group : entry.words().subList(0, entry.words().size() - 1)) {
                parent = Objects.requireNonNull(parent.getSubcommands().get(group), group);
            }
            parent.addSubcommand(entry.words().getLast(), entry.type());
        }
        return root;
    }

    /** Picocli inspects each command that it is given, so it gets only the one that is called. */
    private static List<Entry> neededFor(String[] args) {
        List<String> words = new ArrayList<>();
        for (int i = 0; i < args.length; i++) {
            if (!args[i].startsWith("-") && (i == 0 || !args[i - 1].equals("--socket"))) {
                words.add(args[i]);
            }
        }
        List<Entry> needed = new ArrayList<>();
        for (Entry entry : all()) {
            int length = entry.words().size();
            if (length <= words.size() && entry.words().equals(words.subList(0, length))) {
                needed.add(entry);
            }
        }
        boolean found = !needed.isEmpty()
                && Subcommand.class.isAssignableFrom(needed.getLast().type());
        return found ? needed : all();
    }

    @Command(
            description = "Add, delete and test the LSPs that start at this router.",
            synopsisSubcommandLabel = "COMMAND",
            footer = {Subcommand.EXAMPLE, "  sojourn lsp add to-paris --to 192.0.2.6 --bandwidth 10M"})
    static final class LspGroup {}

    @Command(
            description = "Measure residence time.",
            synopsisSubcommandLabel = "COMMAND",
            footer = {Subcommand.EXAMPLE, "  sojourn rtm probe timing"})
    static final class RtmGroup {}

    @Command(
            description = "Show the state of the running daemon.",
            synopsisSubcommandLabel = "COMMAND",
            footer = {Subcommand.EXAMPLE, "  sojourn show lsp timing"})
    static final class ShowGroup {}
}
