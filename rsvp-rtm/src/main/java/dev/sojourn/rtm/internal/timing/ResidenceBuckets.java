package dev.sojourn.rtm.internal.timing;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/** A node's residence times in fixed buckets, for monitoring. Each bucket reaches twice as far as the one before. */
public final class ResidenceBuckets {
    /** From 1 µs to about a second, and one for the rest. */
    public static final int COUNT = 22;

    private static final long FIRST_BOUND_NS = 1000;

    private final AtomicLongArray counts = new AtomicLongArray(COUNT);
    private final AtomicLong sumNs = new AtomicLong();

    void record(long ns) {
        int bucket = Long.SIZE - Long.numberOfLeadingZeros((ns - 1) / FIRST_BOUND_NS);
        counts.incrementAndGet(Math.min(bucket, COUNT - 1));
        sumNs.addAndGet(ns);
    }

    /** The longest time that a bucket holds, which for the last is infinite. */
    public static double upperBoundNs(int bucket) {
        return bucket == COUNT - 1 ? Double.POSITIVE_INFINITY : (double) (FIRST_BOUND_NS << bucket);
    }

    public long count(int bucket) {
        return counts.get(bucket);
    }

    public long sumNs() {
        return sumNs.get();
    }
}
