package dev.sojourn.cli.internal.command;

import dev.sojourn.speaker.internal.document.Types;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of the commands that add LSPs. */
final class AddOptions {
    @Option(names = "--replace", description = "Change an LSP of the same name, by make-before-break.")
    private boolean replace;

    @Option(names = "--wait", description = "Return only once signalling has succeeded.")
    private boolean wait;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            converter = Limit.class,
            description = "Wait, for at most this long. Default: 60s.")
    private @Nullable Duration timeout;

    boolean waits() {
        return wait || timeout != null;
    }

    /** As the API takes them. */
    String query() {
        return "?replace=" + replace
                + (waits() ? "&wait=" + (timeout == null ? 60_000 : timeout.toMillis()) + "ms" : "");
    }

    /** Refuses a bad time before the command has changed anything. */
    static final class Limit implements ITypeConverter<Duration> {
        @Override
        public Duration convert(String text) {
            try {
                return Types.duration(Duration.ZERO, Duration.ofHours(1)).parse(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }
}
