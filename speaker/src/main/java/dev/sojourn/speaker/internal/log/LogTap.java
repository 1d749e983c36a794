package dev.sojourn.speaker.internal.log;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.UnsynchronizedAppenderBase;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.speaker.internal.document.Json;
import java.io.Closeable;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;

/** Turns the lines of the log into events, so that {@code monitor} tells of neighbours, IGP sessions and faults too. */
public final class LogTap extends UnsynchronizedAppenderBase<ILoggingEvent> {
    private final Set<String> passedOver;
    private final Consumer<ObjectNode> events;

    private LogTap(Set<String> passedOver, Consumer<ObjectNode> events) {
        this.passedOver = passedOver;
        this.events = events;
    }

    /** Feeds {@code events} until closed, but not with the lines of the classes that send events of their own. */
    public static Closeable open(Set<Class<?>> passedOver, Consumer<ObjectNode> events) {
        if (!(LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME) instanceof Logger root)) {
            return () -> {};
        }
        LogTap tap = new LogTap(passedOver.stream().map(Class::getName).collect(Collectors.toSet()), events);
        tap.setContext(root.getLoggerContext());
        tap.start();
        root.addAppender(tap);
        return () -> root.detachAppender(tap);
    }

    @Override
    protected void append(ILoggingEvent line) {
        if (line.getLevel().isGreaterOrEqual(Level.INFO) && !passedOver.contains(line.getLoggerName())) {
            events.accept(Json.object()
                    .put("time", Json.time(line.getInstant()))
                    .put("type", "log")
                    .put("level", line.getLevel().toString().toLowerCase(Locale.ROOT))
                    .put("text", line.getFormattedMessage()));
        }
    }
}
