package dev.sojourn.cli.internal.frame;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.speaker.internal.document.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/**
 * The base of every command. A command fails by throwing {@link CommandException}; a {@code
 * DocumentException} counts as a bad file.
 */
public abstract class Subcommand implements Callable<Integer> {
    /** Starts the footer of a command's help: {@code footer = {EXAMPLE, " sojourn ..."}}. */
    public static final String EXAMPLE = "%nExample:";

    @Spec
    private @Nullable CommandSpec spec;

    private @Nullable Invocation invocation;

    /** For subclasses. */
    protected Subcommand() {}

    /** Does the command's work. */
    protected abstract void run() throws IOException, InterruptedException;

    @Override
    public final Integer call() throws IOException, InterruptedException {
        CommandSpec parsed = Objects.requireNonNull(spec, "picocli sets this before it calls the command");
        invocation = ((Root) parsed.root().userObject()).invocation(parsed.commandLine());
        run();
        return exitCode();
    }

    /** Runs the command without picocli, with none of its own options, and returns the exit code. */
    public final int runPlain(Invocation plain) {
        invocation = plain;
        try {
            run();
            return exitCode();
        } catch (IOException | InterruptedException | RuntimeException e) {
            return Failures.report(e, plain.out(), plain.err());
        } finally {
            plain.out().flush();
            plain.err().flush();
        }
    }

    /** What the process exits with once {@link #run} has returned. */
    protected int exitCode() {
        return ExitCode.DONE.value();
    }

    /** Whether {@code --json} was given. */
    protected final boolean json() {
        return invocation().json();
    }

    /** The socket named by {@code --socket} or {@code SOJOURN_SOCKET}. */
    protected final Optional<Path> socket() {
        Path socket = invocation().socket();
        String fromEnvironment = System.getenv("SOJOURN_SOCKET");
        if (socket == null && fromEnvironment != null && !fromEnvironment.isEmpty()) {
            return Optional.of(Path.of(fromEnvironment));
        }
        return Optional.ofNullable(socket);
    }

    /** The daemon's API. */
    protected final ApiClient api() {
        return new ApiClient(socket().orElse(ApiClient.DEFAULT_SOCKET));
    }

    /** Standard output, for results. */
    protected final PrintWriter out() {
        return invocation().out();
    }

    /** Standard error, for progress and warnings. */
    protected final PrintWriter err() {
        return invocation().err();
    }

    /** Prints {@code result} as JSON if that was asked for, and else hands it to {@code forPeople}. */
    protected final void print(JsonNode result, Consumer<JsonNode> forPeople) {
        if (json()) {
            out().println(Json.pretty(result));
        } else {
            forPeople.accept(result);
        }
    }

    private Invocation invocation() {
        return Objects.requireNonNull(invocation, "the command is not running");
    }
}
