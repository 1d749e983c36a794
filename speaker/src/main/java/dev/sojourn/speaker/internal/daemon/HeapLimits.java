package dev.sojourn.speaker.internal.daemon;

import dev.sojourn.rsvp.internal.engine.config.EngineSettings;

/** Lowers the limits to what a heap can hold, so that a small heap leads to refusals and not to the daemon's end. */
record HeapLimits(long heapBytes) {
    static final HeapLimits OF_THIS_JVM = new HeapLimits(Runtime.getRuntime().maxMemory());

    /** For all that is not an LSP. */
    private static final long RESERVED_BYTES = 32 << 20;

    /** Twice what an LSP holds, since a collector needs room to work in. */
    private static final int BYTES_PER_LSP = 2 << 10;

    private static final int FEWEST_LSPS = 1_000;

    /** Parsed, a request can be fifty times its size. */
    private static final int HEAP_BYTES_PER_REQUEST_BYTE = 128;

    /** Room for the largest import file. */
    private static final int LARGEST_REQUEST_BYTES = 40 << 20;

    private static final int LARGEST_REQUESTS_AT_ONCE = 4;

    EngineSettings fit(EngineSettings configured) {
        long room = Math.max(FEWEST_LSPS, (heapBytes - RESERVED_BYTES) / BYTES_PER_LSP);
        return configured.withLimits((int) Math.min(configured.maxLsps(), room), configured.maxLspsPerNeighbor());
    }

    int maxRequestBytes() {
        return (int) Math.min(LARGEST_REQUEST_BYTES, heapBytes / HEAP_BYTES_PER_REQUEST_BYTE);
    }

    /** For the bodies of all requests under way, and again for their answers. Changes are parsed one at a time. */
    long maxApiBytes() {
        return (long) LARGEST_REQUESTS_AT_ONCE * maxRequestBytes();
    }
}
