package dev.sojourn.speaker.internal.daemon;

import java.time.Duration;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;

/**
 * Gives the memory of LSPs that have gone back to the system. The serial collector lets the old generation grow to the
 * heap's limit before it collects there, and shrinks it only then. A full collection pauses the daemon for a time that
 * grows with what is alive, so one is asked for only when most of the heap must be garbage.
 */
final class HeapTrimmer {
    /** How often {@link #check} is to be called. */
    static final Duration INTERVAL = Duration.ofSeconds(5);

    /** Less than this is not worth a pause. */
    private static final long LEAST_GARBAGE_BYTES = 64 << 20;

    private static final long BYTES_PER_NEW_LSP = 1 << 10;

    private final IntSupplier lsps;
    private final LongSupplier usedBytes;
    private final Runnable collect;

    // As the last collection left them.
    private long liveBytes;
    private long liveLsps;

    HeapTrimmer(IntSupplier lsps, LongSupplier usedBytes, Runnable collect) {
        this.lsps = lsps;
        this.usedBytes = usedBytes;
        this.collect = collect;
    }

    static HeapTrimmer ofThisJvm(IntSupplier lsps) {
        Runtime jvm = Runtime.getRuntime();
        return new HeapTrimmer(lsps, () -> jvm.totalMemory() - jvm.freeMemory(), jvm::gc);
    }

    void check() {
        int now = lsps.getAsInt();
        long neededBytes =
                now < liveLsps ? liveBytes * now / liveLsps : liveBytes + (now - liveLsps) * BYTES_PER_NEW_LSP;
        if (usedBytes.getAsLong() > 2 * neededBytes + LEAST_GARBAGE_BYTES) {
            collect.run();
            liveBytes = usedBytes.getAsLong();
            liveLsps = now;
        }
    }
}
