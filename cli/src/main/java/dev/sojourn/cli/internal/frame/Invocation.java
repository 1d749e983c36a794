package dev.sojourn.cli.internal.frame;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What every command is run with: where it writes, and the options that go anywhere on the line. */
public record Invocation(
        PrintWriter out,
        PrintWriter err,
        boolean json,
        @Nullable Path socket) {}
