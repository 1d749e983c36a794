package dev.sojourn.speaker.internal.log;

import ch.qos.logback.classic.LoggerContext;
import dev.sojourn.speaker.internal.document.Section;
import dev.sojourn.speaker.internal.document.Types;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The {@code log} section of the configuration. */
public record LogSettings(Level level, Format format) {
    /** The least grave events that are logged. */
    public enum Level {
        ERROR,
        WARN,
        INFO,
        DEBUG
    }

    /** How a line is written. */
    public enum Format {
        TEXT,
        JSON
    }

    private static final LogSettings DEFAULT = new LogSettings(Level.INFO, Format.TEXT);

    public static LogSettings read(Section root) {
        return root.section("log", "level")
                .map(log -> new LogSettings(
                        log.get("level", Types.keyword(Level.class), DEFAULT.level),
                        log.get("format", Types.keyword(Format.class), DEFAULT.format)))
                .orElse(DEFAULT);
    }

    /** Puts these settings in force for the whole process. */
    public void apply() {
        if (LoggerFactory.getILoggerFactory() instanceof LoggerContext context
                && context.getObject(LineLayout.class.getName()) instanceof LineLayout layout) {
            layout.useJson(format == Format.JSON);
            context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(ch.qos.logback.classic.Level.toLevel(level.name()));
        }
    }
}
