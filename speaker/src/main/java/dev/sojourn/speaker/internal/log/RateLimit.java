package dev.sojourn.speaker.internal.log;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/** Limits each kind of line, known by its format string, so that a flood of one kind hides no other. */
final class RateLimit extends TurboFilter {
    static final int LINES_PER_WINDOW = 100;
    static final long WINDOW_NS = TimeUnit.SECONDS.toNanos(10);

    private static final int MAX_KINDS = 1_024;
    private static final String NOTICE = "More than {} lines like \"{}\" came; the rest are left out for up to {} s";

    private final LongSupplier nowNs;
    private final Map<String, Integer> counts = new HashMap<>();
    private long windowStartNs;

    RateLimit(LongSupplier nowNs) {
        this.nowNs = nowNs;
        this.windowStartNs = nowNs.getAsLong();
    }

    @Override
    public FilterReply decide(
            @Nullable Marker marker,
            Logger logger,
            Level level,
            @Nullable String format,
            Object @Nullable [] arguments,
            @Nullable Throwable problem) {
        if (format == null || format.equals(NOTICE) || !level.isGreaterOrEqual(logger.getEffectiveLevel())) {
            return FilterReply.NEUTRAL;
        }
        int count = count(format);
        if (count == LINES_PER_WINDOW + 1) {
            logger.warn(NOTICE, LINES_PER_WINDOW, format, TimeUnit.NANOSECONDS.toSeconds(WINDOW_NS));
        }
        return count <= LINES_PER_WINDOW ? FilterReply.NEUTRAL : FilterReply.DENY;
    }

    private synchronized int count(String format) {
        long now = nowNs.getAsLong();
        if (now - windowStartNs >= WINDOW_NS) {
            windowStartNs = now;
            counts.clear();
        }
        return counts.merge(counts.size() < MAX_KINDS || counts.containsKey(format) ? format : "", 1, Integer::sum);
    }
}
