package dev.sojourn.rtm.internal.message;

import java.util.Locale;

/**
 * A residence time in the unit of the scratch pad and of PTP's correctionField: nanoseconds times
 * 2^16.
 *
 * <p>The packet path keeps the bare {@code long} and uses the static methods, so that it allocates
 * nothing.
 */
public record Residence(long scaledNs) {
    /** IEEE 1588 section 13.3.2.7: the value of a correction that is too big to be represented. */
    public static final long TOO_BIG = Long.MAX_VALUE;

    private static final int FRACTION_BITS = 16;

    /** Converts nanoseconds to the scaled unit, saturating at either end. */
    public static long scale(long ns) {
        if (ns > Long.MAX_VALUE >> FRACTION_BITS) {
            return TOO_BIG;
        }
        return ns < Long.MIN_VALUE >> FRACTION_BITS ? Long.MIN_VALUE : ns << FRACTION_BITS;
    }

    /** Converts the scaled unit to whole nanoseconds, rounding down. */
    public static long toNanos(long scaledNs) {
        return scaledNs >> FRACTION_BITS;
    }

    /** Adds without wrapping. A term that is already {@link #TOO_BIG} keeps the sum there. */
    public static long sum(long a, long b) {
        if (a == TOO_BIG || b == TOO_BIG) {
            return TOO_BIG;
        }
        long sum = a + b;
        boolean overflowed = ((a ^ sum) & (b ^ sum)) < 0;
        if (overflowed) {
            return a < 0 ? Long.MIN_VALUE : TOO_BIG;
        }
        return sum;
    }

    /** This time in nanoseconds, with its fraction. */
    public double nanos() {
        return Math.scalb((double) scaledNs, -FRACTION_BITS);
    }

    @Override
    public String toString() {
        return scaledNs == TOO_BIG ? "too big" : String.format(Locale.ROOT, "%.3f ns", nanos());
    }
}
