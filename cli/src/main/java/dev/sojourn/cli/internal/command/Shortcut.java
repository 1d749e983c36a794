package dev.sojourn.cli.internal.command;

import dev.sojourn.cli.internal.frame.Invocation;
import dev.sojourn.cli.internal.frame.Subcommand;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Runs the commands that scripts and health checks repeat, when there is nothing to parse but {@code --json} and
 * {@code --socket}. Picocli would take most of their time: its class files are too old for the JVM's AOT cache, and it
 * reads annotations at each start. Any other line, a wrong one included, is left to it.
 */
final class Shortcut {
    private static final String SOCKET = "--socket";

    private Shortcut() {}

    /** The exit code, or nothing if the line needs picocli. */
    static OptionalInt execute(PrintWriter out, PrintWriter err, String... args) {
        List<String> words = new ArrayList<>();
        boolean json = false;
        Path socket = null;
        for (int i = 0; i < args.length; i++) {
            if (!json && args[i].equals("--json")) {
                json = true;
            } else if (socket == null && args[i].startsWith(SOCKET + "=/")) {
                socket = Path.of(args[i].substring(SOCKET.length() + 1));
            } else if (socket == null
                    && args[i].equals(SOCKET)
                    && i + 1 < args.length
                    && !args[i + 1].startsWith("-")) {
                socket = Path.of(args[++i]);
            } else {
                words.add(args[i]);
            }
        }
        Subcommand command = named(words);
        return command == null
                ? OptionalInt.empty()
                : OptionalInt.of(command.runPlain(new Invocation(out, err, json, socket)));
    }

    private static @Nullable Subcommand named(List<String> words) {
        if (words.equals(List.of("health"))) {
            return new HealthCommand();
        }
        if (words.size() < 2 || words.size() > 3 || !words.subList(0, 2).equals(List.of("show", "lsp"))) {
            return null;
        }
        ShowLspCommand show = new ShowLspCommand();
        show.name = words.size() == 3 ? words.getLast() : null;
        return words.getLast().startsWith("-") ? null : show;
    }
}
