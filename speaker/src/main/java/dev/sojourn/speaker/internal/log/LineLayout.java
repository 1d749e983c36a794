package dev.sojourn.speaker.internal.log;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.core.LayoutBase;
import dev.sojourn.dataplane.internal.PlainText;
import dev.sojourn.speaker.internal.document.Json;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes an event as one line, whatever characters its message holds. */
final class LineLayout extends LayoutBase<ILoggingEvent> {

    private static final int FRAMES_SHOWN = 4;

    private volatile boolean json;

    void useJson(boolean json) {
        this.json = json;
    }

    @Override
    public String doLayout(ILoggingEvent event) {
        String time = Json.time(event.getInstant());
        String level = event.getLevel().toString();
        String source = event.getLoggerName().substring(event.getLoggerName().lastIndexOf('.') + 1);
        String message = event.getFormattedMessage() + describe(event.getThrowableProxy());
        if (json) {
            return Json.compact(Json.object()
                            .put("time", time)
                            .put("level", level.toLowerCase(Locale.ROOT))
                            .put("source", source)
                            .put("message", message))
                    + "\n";
        }
        return time + " " + level + " " + source + ": " + PlainText.of(message) + "\n";
    }

    private static String describe(@Nullable IThrowableProxy problem) {
        if (problem == null) {
            return "";
        }
        String frames = Arrays.stream(problem.getStackTraceElementProxyArray())
                .limit(FRAMES_SHOWN)
                .map(frame -> " " + frame.getSTEAsString())
                .collect(Collectors.joining());
        return ": " + problem.getClassName() + ": " + problem.getMessage() + frames + describe(problem.getCause());
    }
}
