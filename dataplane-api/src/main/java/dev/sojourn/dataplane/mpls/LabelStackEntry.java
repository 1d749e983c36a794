package dev.sojourn.dataplane.mpls;

/**
 * A label stack entry held in an {@code int}, so that the packet path allocates nothing (RFC 3032 section 2.1).
 *
 * <pre>
 * | label (20) | traffic class (3) | bottom (1) | TTL (8) |
 * </pre>
 */
public final class LabelStackEntry {
    public static final int LENGTH = 4;

    private LabelStackEntry() {}

    public static int of(int label, int trafficClass, boolean bottom, int ttl) {
        return label << 12 | (trafficClass & 7) << 9 | (bottom ? 0x100 : 0) | (ttl & 0xFF);
    }

    public static int label(int entry) {
        return entry >>> 12;
    }

    public static int trafficClass(int entry) {
        return entry >>> 9 & 7;
    }

    public static boolean isBottom(int entry) {
        return (entry & 0x100) != 0;
    }

    public static int ttl(int entry) {
        return entry & 0xFF;
    }
}
