package dev.sojourn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.cli.internal.command.Commands;
import java.io.PrintWriter;

/** The {@code sojourn} command. */
public final class Main {
    private Main() {}

    /** Runs one command and exits with its code. */
    public static void main(String[] args) {
        PrintWriter out = new PrintWriter(System.out, true, UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, UTF_8);
        int exitCode = Commands.execute(out, err, args);
        // System.exit searches every jar for a logger, which a short command need not wait for.
        if (exitCode != 0 || Thread.activeCount() > 1) {
            System.exit(exitCode);
        }
    }
}
