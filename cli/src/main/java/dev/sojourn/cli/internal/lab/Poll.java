package dev.sojourn.cli.internal.lab;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits for a condition that gives no signal of its own. */
public final class Poll {
    private static final long INTERVAL_NS = Duration.ofMillis(25).toNanos();

    private Poll() {}

    /** Whether the condition came to hold within the limit. */
    public static boolean until(Duration limit, BooleanSupplier condition) {
        long startNs = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - startNs > limit.toNanos()
                    || Thread.currentThread().isInterrupted()) {
                return false;
            }
            LockSupport.parkNanos(INTERVAL_NS);
        }
        return true;
    }
}
