package dev.sojourn.linux.internal.time;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.frame.FramePort;
import dev.sojourn.linux.internal.sys.KernelCounter;

/**
 * Converts one clock's stamps to the monotonic clock, along a line that is fitted to readings of both.
 *
 * <p>The line bends toward each new fit but never jumps, so the noise of a reading does not enter the difference of two
 * stamps from this clock. Each conversion first checks that the clock is still on the line. If it has been stepped,
 * stamps that could date from either side of the step are refused.
 */
final class ClockConverter {
    private static final int WINDOW = 10;
    private static final int READS_PER_SAMPLE = 5;
    private static final long STEP_NS = 2_000;
    private static final long BEND_NS = 250_000_000;
    private static final long SHORTEST_BASELINE_NS = 25_000_000;
    private static final long OLDEST_STAMP_NS = 5_000_000_000L;
    private static final long LONGEST_DISTRUST_NS = 1_000_000_000;

    private final Reading.Source source;
    private final boolean drifts;
    private final Counters<KernelCounter> counters;
    private final Reading reading = new Reading();
    private final Reading best = new Reading();
    private final long[] clockNs = new long[WINDOW];
    private final long[] monotonicNs = new long[WINDOW];
    private long samples;
    private long originClockNs;
    private long originMonotonicNs;
    private double rateExcess;
    private long uncertaintyNs;
    private long trustedFromNs = Long.MIN_VALUE;

    /** A clock that {@code drifts} needs {@link #track} several times a second, and converts nothing before that. */
    ClockConverter(Reading.Source source, boolean drifts, Counters<KernelCounter> counters) {
        this.source = source;
        this.drifts = drifts;
        this.counters = counters;
        restart();
    }

    /** The monotonic time of a stamp, or {@link FramePort#NO_STAMP}. */
    long convert(long stampNs) {
        return readSharply() && staysOnLine(reading) ? convertChecked(stampNs) : FramePort.NO_STAMP;
    }

    /** Converts a stamp that is no newer than the last {@link #convert}. */
    long convertChecked(long stampNs) {
        if (!isReady()) {
            return FramePort.NO_STAMP;
        }
        long converted = line(stampNs);
        long ageNs = reading.monotonicNs - converted;
        boolean plausible = ageNs >= -tolerance(reading) && ageNs <= OLDEST_STAMP_NS;
        return plausible && converted >= trustedFromNs ? converted : FramePort.NO_STAMP;
    }

    /** Takes a sample, and bends the line toward the least-squares fit of the last few. */
    void track() {
        if (samples == 0) {
            restart();
        } else if (sample() && best.monotonicNs - monotonicNs[newest()] >= SHORTEST_BASELINE_NS && staysOnLine(best)) {
            store();
            fit();
        }
    }

    // A reading that was interrupted is so vague that a step could hide in it.
    private boolean readSharply() {
        for (int i = 0; i < READS_PER_SAMPLE; i++) {
            if (source.read(reading) && reading.uncertaintyNs <= uncertaintyNs + STEP_NS) {
                return true;
            }
        }
        return source.read(reading);
    }

    private boolean isReady() {
        return samples >= (drifts ? 2 : 1);
    }

    private boolean staysOnLine(Reading now) {
        if (!isReady()) {
            return true;
        }
        long stepNs = Math.abs(line(now.clockNs) - now.monotonicNs);
        if (stepNs <= tolerance(now)) {
            return true;
        }
        counters.increment(KernelCounter.CLOCK_STEPS);
        // A stamp from before the step now converts to a time up to the step's size later than it was taken.
        trustedFromNs = now.monotonicNs + Math.min(stepNs, LONGEST_DISTRUST_NS);
        restart();
        return false;
    }

    private long tolerance(Reading now) {
        return STEP_NS + now.uncertaintyNs + uncertaintyNs;
    }

    private long line(long stampNs) {
        long elapsedNs = stampNs - originClockNs;
        return originMonotonicNs + elapsedNs + Math.round(elapsedNs * rateExcess);
    }

    private void restart() {
        samples = 0;
        rateExcess = 0;
        if (sample()) {
            store();
            originClockNs = best.clockNs;
            originMonotonicNs = best.monotonicNs;
        }
    }

    private boolean sample() {
        best.uncertaintyNs = Long.MAX_VALUE;
        for (int i = 0; i < READS_PER_SAMPLE; i++) {
            if (source.read(reading) && reading.uncertaintyNs < best.uncertaintyNs) {
                best.copy(reading);
            }
        }
        return best.uncertaintyNs != Long.MAX_VALUE;
    }

    private void store() {
        samples++;
        clockNs[newest()] = best.clockNs;
        monotonicNs[newest()] = best.monotonicNs;
        uncertaintyNs = best.uncertaintyNs;
    }

    private int newest() {
        return (int) ((samples - 1) % WINDOW);
    }

    // Fits the offset between the clocks against time, both relative to the newest sample to keep the doubles exact.
    private void fit() {
        int count = (int) Math.min(samples, WINDOW);
        double sumX = 0;
        double sumY = 0;
        double sumXx = 0;
        double sumXy = 0;
        for (int i = 0; i < count; i++) {
            double x = (double) (clockNs[i] - best.clockNs);
            double y = (double) (monotonicNs[i] - best.monotonicNs) - x;
            sumX += x;
            sumY += y;
            sumXx += x * x;
            sumXy += x * y;
        }
        double slope = (count * sumXy - sumX * sumY) / (count * sumXx - sumX * sumX);
        if (!(Math.abs(slope) < 0.1)) {
            restart(); // A clock that stands still, or was stepped between the first two samples.
            return;
        }
        long fittedNs = best.monotonicNs + Math.round((sumY - slope * sumX) / count);
        originMonotonicNs = samples == 2 ? fittedNs : line(best.clockNs);
        originClockNs = best.clockNs;
        rateExcess = slope + (double) (fittedNs - originMonotonicNs) / BEND_NS;
    }
}
