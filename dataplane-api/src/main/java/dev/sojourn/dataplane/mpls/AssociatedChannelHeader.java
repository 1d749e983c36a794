package dev.sojourn.dataplane.mpls;

/**
 * The word that follows the GAL, held in an {@code int} (RFC 5586 section 2.1).
 *
 * <pre>
 * | 0001 | version (4) | reserved (8) | channel type (16) |
 * </pre>
 */
public final class AssociatedChannelHeader {
    public static final int LENGTH = 4;
    /** The channel type of RFC 8169. */
    public static final int RTM = 0x000F;
    /** The channel type of RFC 7212. */
    public static final int GAP = 0x0059;

    private AssociatedChannelHeader() {}

    /** A header of version 0. */
    public static int of(int channelType) {
        return 1 << 28 | (channelType & 0xFFFF);
    }

    /** Whether the first nibble marks this word as a channel header. */
    public static boolean isHeader(int word) {
        return word >>> 28 == 1;
    }

    public static int version(int header) {
        return header >>> 24 & 0xF;
    }

    public static int channelType(int header) {
        return header & 0xFFFF;
    }
}
