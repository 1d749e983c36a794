package dev.sojourn.cli.internal.lab;

import dev.sojourn.cli.internal.frame.CommandException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/** Runs short commands to their end. */
public final class Shell {
    private static final Duration LIMIT = Duration.ofMinutes(2);

    private Shell() {}

    /** How a command ended, and what it wrote. */
    public record Result(List<String> command, int exitCode, String out, String err) {
        /** The output of a command that had to succeed. */
        public String checked() {
            if (exitCode != 0) {
                String words = (err.isBlank() ? out : err).strip().replace("\n", "; ");
                throw CommandException.failed("'" + String.join(" ", command) + "' failed: " + words);
            }
            return out;
        }
    }

    /** Runs it in a session of its own, so that Ctrl-C cannot leave a step half done. */
    public static Result run(List<String> command, String input) {
        try {
            Process process = inOwnSession(command).start();
            CompletableFuture<String> out = drain(process.getInputStream());
            CompletableFuture<String> err = drain(process.getErrorStream());
            try (var stdin = process.outputWriter(StandardCharsets.UTF_8)) {
                stdin.write(input);
            }
            if (!process.waitFor(LIMIT)) {
                process.destroyForcibly();
                throw new TimeoutException();
            }
            long seconds = LIMIT.toSeconds();
            return new Result(
                    command,
                    process.exitValue(),
                    out.get(seconds, TimeUnit.SECONDS),
                    err.get(seconds, TimeUnit.SECONDS));
        } catch (IOException | ExecutionException | TimeoutException e) {
            throw CommandException.failed("cannot run '" + String.join(" ", command) + "': " + e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw CommandException.failed("interrupted while running " + command.getFirst());
        }
    }

    public static Result run(String... command) {
        return run(List.of(command), "");
    }

    static ProcessBuilder inOwnSession(List<String> command) {
        return new ProcessBuilder(
                Stream.concat(Stream.of("setsid", "--wait"), command.stream()).toList());
    }

    private static CompletableFuture<String> drain(InputStream stream) {
        return CompletableFuture.supplyAsync(
                () -> {
                    try (stream) {
                        return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                },
                Thread.ofPlatform().daemon()::start);
    }
}
