package dev.sojourn.dataplane.internal;

import io.netty.buffer.ByteBuf;

/** The one's-complement checksum of IP, UDP and RSVP. */
public final class InternetChecksum {
    private InternetChecksum() {}

    /** The checksum of a range: zero if the range already holds a right one. */
    public static int of(ByteBuf buffer, int index, int length) {
        return finish(sum(buffer, index, length));
    }

    /** The unfolded sum of a range. Sums of ranges that start on even offsets may be added up. */
    public static long sum(ByteBuf buffer, int index, int length) {
        long sum = 0;
        int end = index + length;
        int at = index;
        for (; at + 4 <= end; at += 4) {
            sum += buffer.getUnsignedInt(at);
        }
        for (; at < end; at++) {
            sum += buffer.getUnsignedByte(at) << ((at - index) % 2 == 0 ? 8 : 0);
        }
        return sum;
    }

    /** Folds a sum to 16 bits and complements it. */
    public static int finish(long sum) {
        long folded = sum;
        while (folded >>> 16 != 0) {
            folded = (folded & 0xFFFF) + (folded >>> 16);
        }
        return (int) ~folded & 0xFFFF;
    }
}
