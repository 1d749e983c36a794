package dev.sojourn.rtm.internal.timing;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.rtm.internal.message.Residence;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalLong;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** The counts and residence times of one tunnel. Made at its first packet, so an idle LSP costs none. */
final class Statistics {
    private static final long RESOLUTION_NS = 16;
    private static final int SIGNIFICANT_DIGITS = 2;

    final Counters<MessageKind> messages = new Counters<>(MessageKind.class);
    final Counters<RtmCounter> drops = new Counters<>(RtmCounter.class);

    private final Budget budget;
    private final Map<Measured, Histogram> path = new EnumMap<>(Measured.class);
    private @Nullable Histogram own;
    private long windowMinNs = Long.MAX_VALUE;
    private long windowMaxNs;
    private long windowSamples;

    /** Bounds the memory of all histograms, each of which takes 25 KB. Tunnels past it keep counts only. */
    static final class Budget {
        private int left = TimingLimits.OF_THIS_JVM.histograms();

        @Nullable
        Histogram take() {
            if (left == 0) {
                return null;
            }
            left--;
            return new Histogram(RESOLUTION_NS, Relay.MAX_RESIDENCE_NS, SIGNIFICANT_DIGITS);
        }
    }

    Statistics(Budget budget) {
        this.budget = budget;
    }

    void recordOwn(long ns) {
        if (own == null) {
            own = budget.take();
        }
        if (own != null) {
            own.recordValue(ns);
        }
        windowMinNs = Math.min(windowMinNs, ns);
        windowMaxNs = Math.max(windowMaxNs, ns);
        windowSamples++;
    }

    void recordPath(Measured measured, long scaledNs) {
        Histogram histogram = path.get(measured);
        if (histogram == null) {
            histogram = budget.take();
            if (histogram == null) {
                return;
            }
            path.put(measured, histogram);
        }
        // The scratch pad comes from the wire, and may hold any value.
        histogram.recordValue(Math.clamp(Residence.toNanos(scaledNs), 0, Relay.MAX_RESIDENCE_NS));
    }

    /** The longest residence less the shortest since the last call, if there were two. */
    OptionalLong closeWindow() {
        OptionalLong spread = windowSamples < 2 ? OptionalLong.empty() : OptionalLong.of(windowMaxNs - windowMinNs);
        windowMinNs = Long.MAX_VALUE;
        windowMaxNs = 0;
        windowSamples = 0;
        return spread;
    }

    @Nullable
    Percentiles ownPercentiles() {
        return own == null ? null : Percentiles.of(own);
    }

    Map<Measured, Percentiles> pathPercentiles() {
        Map<Measured, Percentiles> result = new EnumMap<>(Measured.class);
        path.forEach((measured, histogram) -> result.put(measured, Percentiles.of(histogram)));
        return result;
    }

    /** Gives the histograms back to the budget. */
    void release() {
        budget.left += path.size() + (own == null ? 0 : 1);
    }
}
