package dev.sojourn.rsvp.internal.engine;

import java.util.random.RandomGenerator;

/**
 * A few LSPs of about the same age, which refresh together. They lie side by side in memory, and half a million LSPs that
 * each drew a time of their own would be visited in no order, waiting for memory at each.
 */
final class RefreshCohort {
    private static final int MEMBERS = 64;
    /** Times are rounded, so that all cohorts together wake the thread at most twice this often. */
    private static final int GRAINS_PER_INTERVAL = 512;

    private int members;
    private long drawnNs = Long.MIN_VALUE;

    /** The cohort of a new LSP: this one, unless it is full. */
    RefreshCohort join() {
        RefreshCohort joined = members < MEMBERS ? this : new RefreshCohort();
        joined.members++;
        return joined;
    }

    /**
     * A random time after half to one and a half intervals, so that neighbours do not fall into step (RFC 2205 section
     * 3.7). It is the one that another member drew, if that will do.
     */
    long nextRefreshNs(long nowNs, long intervalNs, RandomGenerator random) {
        long earliestNs = nowNs + intervalNs / 2;
        if (drawnNs < earliestNs || drawnNs > earliestNs + intervalNs) {
            long grainNs = Long.highestOneBit(intervalNs / GRAINS_PER_INTERVAL);
            drawnNs = Math.ceilDiv(earliestNs + random.nextLong(intervalNs - grainNs), grainNs) * grainNs;
        }
        return drawnNs;
    }
}
