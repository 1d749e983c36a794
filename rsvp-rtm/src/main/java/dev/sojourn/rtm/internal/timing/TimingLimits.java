package dev.sojourn.rtm.internal.timing;

/** How much the timing path may keep in a heap of some size: about a quarter of it, whatever its peers send. */
record TimingLimits(long heapBytes) {
    static final TimingLimits OF_THIS_JVM =
            new TimingLimits(Runtime.getRuntime().maxMemory());

    private static final int MOST_EXCHANGES = 16_384;
    private static final int MOST_HISTOGRAMS = 2048;

    /** An exchange that has held two of the largest messages keeps 4.4 KB. */
    private static final int HEAP_BYTES_PER_EXCHANGE = 32 << 10;

    /** A histogram takes 25 KB. */
    private static final int HEAP_BYTES_PER_HISTOGRAM = 256 << 10;

    int exchanges() {
        return (int) Math.min(MOST_EXCHANGES, heapBytes / HEAP_BYTES_PER_EXCHANGE);
    }

    int histograms() {
        return (int) Math.min(MOST_HISTOGRAMS, heapBytes / HEAP_BYTES_PER_HISTOGRAM);
    }
}
