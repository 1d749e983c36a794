package dev.sojourn.rtm.internal.timing;

import org.HdrHistogram.Histogram;

/** A summary of residence times, exact to 1%. */
public record Percentiles(long count, long minNs, long p50Ns, long p95Ns, long p99Ns, long maxNs) {
    static Percentiles of(Histogram histogram) {
        return new Percentiles(
                histogram.getTotalCount(),
                histogram.getMinValue(),
                histogram.getValueAtPercentile(50),
                histogram.getValueAtPercentile(95),
                histogram.getValueAtPercentile(99),
                histogram.getMaxValue());
    }
}
