package dev.sojourn.cli.internal.frame;

import dev.sojourn.dataplane.internal.PlainText;
import dev.sojourn.speaker.internal.document.DocumentException;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** Turns a failure into a line on standard error, and an exit code. */
final class Failures {
    private Failures() {}

    static int report(Exception problem, PrintWriter out, PrintWriter err) {
        out.flush();
        if (problem instanceof CommandException failure) {
            print(err, failure.getMessage());
            return failure.exitCode().value();
        }
        if (problem instanceof DocumentException) {
            print(err, problem.getMessage());
            return ExitCode.BAD_USAGE.value();
        }
        print(err, problem.toString());
        if (System.getenv("SOJOURN_DEBUG") == null) {
            err.println("This was not expected. Set SOJOURN_DEBUG=1 to see where it happened.");
        } else {
            problem.printStackTrace(err);
        }
        return ExitCode.FAILED.value();
    }

    static void print(PrintWriter err, @Nullable String message) {
        err.println("sojourn: " + PlainText.of(String.valueOf(message)));
    }
}
