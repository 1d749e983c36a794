package dev.sojourn.rsvp.internal.neighbor.integrity;

import java.util.Arrays;

/**
 * The highest sequence numbers accepted from a sender (RFC 2747 section 4.2). It is a list and not a bitmap because
 * senders that count by a clock leave wide gaps. Numbers compare modulo 2^64.
 */
final class ReplayWindow {
    enum Verdict {
        FRESH,
        SEEN,
        TOO_OLD
    }

    private long[] ascending;
    private int size;

    ReplayWindow(long first) {
        ascending = new long[] {first};
        size = 1;
    }

    /** Judges a number, and remembers it if it is fresh, among at most {@code capacity}. */
    Verdict offer(long sequence, int capacity) {
        int at = size;
        while (at > 0 && sequence - ascending[at - 1] < 0) {
            at--;
        }
        if (at == 0) {
            return Verdict.TOO_OLD;
        }
        if (ascending[at - 1] == sequence) {
            return Verdict.SEEN;
        }
        if (size == ascending.length) {
            ascending = Arrays.copyOf(ascending, Math.max(size, capacity) + 1);
        }
        System.arraycopy(ascending, at, ascending, at + 1, size - at);
        ascending[at] = sequence;
        size++;
        if (size > capacity) {
            System.arraycopy(ascending, size - capacity, ascending, 0, capacity);
            size = capacity;
        }
        return Verdict.FRESH;
    }
}
