package dev.sojourn.linux.internal.time;

/** A clock and the monotonic clock at the same moment, give or take the uncertainty. It is reused. */
final class Reading {
    long clockNs;
    long monotonicNs;
    long uncertaintyNs;

    /** A clock that can be read beside the monotonic clock. */
    interface Source {
        /** Takes a reading, and says whether that worked. */
        boolean read(Reading into);
    }

    /** The clock was read between these two monotonic times. */
    void between(long beforeNs, long atNs, long afterNs) {
        clockNs = atNs;
        uncertaintyNs = (afterNs - beforeNs + 1) / 2;
        monotonicNs = beforeNs + uncertaintyNs;
    }

    void copy(Reading other) {
        clockNs = other.clockNs;
        monotonicNs = other.monotonicNs;
        uncertaintyNs = other.uncertaintyNs;
    }
}
