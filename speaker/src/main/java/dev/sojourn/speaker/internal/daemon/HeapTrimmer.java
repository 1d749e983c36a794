package dev.sojourn.speaker.internal.daemon;

import java.time.Duration;
import java.util.function.IntSupplier;

/**
 * Gives memory back to the system once most of many LSPs have gone. The JVM does that only after a full collection, and
 * a daemon with little to do never needs one. Its pause grows with what is left, so it waits until that is little.
 */
final class HeapTrimmer {
    /** How often {@link #check} is to be called. */
    static final Duration INTERVAL = Duration.ofSeconds(10);

    /** Fewer than this hold too little memory to be worth a pause. */
    private static final int LEAST_GONE = 20_000;

    private static final int LEFT_DIVISOR = 4;

    private final IntSupplier lsps;
    private final Runnable collect;
    private int most;
    private int last;

    HeapTrimmer(IntSupplier lsps, Runnable collect) {
        this.lsps = lsps;
        this.collect = collect;
    }

    void check() {
        int now = lsps.getAsInt();
        boolean settled = Math.abs(now - last) < LEAST_GONE / LEFT_DIVISOR;
        last = now;
        most = Math.max(most, now);
        if (settled && most - now >= LEAST_GONE && now <= most / LEFT_DIVISOR) {
            most = now;
            collect.run();
        }
    }
}
