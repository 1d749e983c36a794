package dev.sojourn.cli.internal.measure;

import com.google.common.collect.EvictingQueue;
import com.google.common.math.Quantiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/**
 * The offset that a slave works out from one Sync. Master and slave share a clock, so all of it is error.
 *
 * @param atNs when the Sync arrived
 */
public record ClockError(long atNs, double errorNs) {
    /** The length of ptp4l's own moving median of the path delay. */
    private static final int DELAY_FILTER_LENGTH = 10;

    /** The errors as ptp4l computes them. Syncs count once the delay filter is full. */
    public static List<ClockError> of(List<Sample> samples) {
        List<ClockError> errors = new ArrayList<>();
        Queue<Double> delaysNs = EvictingQueue.create(DELAY_FILTER_LENGTH);
        Sample lastSync = null;
        for (Sample sample : samples) {
            if (sample.kind() == Sample.Kind.SYNC) {
                lastSync = sample;
                if (delaysNs.size() == DELAY_FILTER_LENGTH) {
                    errors.add(new ClockError(
                            sample.receivedNs(),
                            sample.transitNs() - Quantiles.median().compute(delaysNs)));
                }
            } else if (lastSync != null) {
                delaysNs.add((lastSync.transitNs() + sample.transitNs()) / 2);
            }
        }
        return errors;
    }

    /** A percentile of the absolute error, in microseconds. */
    public static double percentileUs(List<ClockError> errors, int percentile) {
        return Quantiles.percentiles()
                .index(percentile)
                .compute(errors.stream().mapToDouble(ClockError::absoluteUs).toArray());
    }

    double absoluteUs() {
        return Math.abs(errorNs) / 1000;
    }
}
