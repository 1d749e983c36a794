package dev.sojourn.linux.internal.netlink;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A run of netlink attributes. One that is absent or cut short reads as empty, or as zero. */
public final class Attributes {
    private static final int HEADER = 4;
    private static final int TYPE_MASK = 0x3fff;

    private final ByteBuffer in;

    private Attributes(ByteBuffer in) {
        this.in = in.order(ByteOrder.nativeOrder());
    }

    static int aligned(int length) {
        return (length + 3) & ~3;
    }

    /** The attributes between two offsets, as far as the buffer reaches. */
    public static Attributes of(ByteBuffer buffer, int from, int to) {
        int end = Math.min(to, buffer.limit());
        int start = Math.min(from, end);
        return new Attributes(buffer.slice(start, end - start));
    }

    /** An attribute's value, in native order. */
    public ByteBuffer value(int type) {
        int at = 0;
        while (in.limit() - at >= HEADER) {
            int length = in.getChar(at);
            if (length < HEADER || length > in.limit() - at) {
                break;
            }
            if ((in.getChar(at + 2) & TYPE_MASK) == type) {
                return in.slice(at + HEADER, length - HEADER).order(ByteOrder.nativeOrder());
            }
            at += aligned(length);
        }
        return ByteBuffer.allocate(0);
    }

    /** A copy of an attribute's value. */
    public byte[] bytes(int type) {
        ByteBuffer value = value(type);
        byte[] copy = new byte[value.remaining()];
        value.get(copy);
        return copy;
    }

    /** An attribute of four octets. */
    public int u32(int type) {
        ByteBuffer value = value(type);
        return value.remaining() >= Integer.BYTES ? value.getInt() : 0;
    }

    /** An attribute that is a C string. */
    public String string(int type) {
        byte[] value = bytes(type);
        return new String(value, 0, Math.max(0, value.length - 1), UTF_8);
    }

    /** An attribute that holds attributes. */
    public Attributes nested(int type) {
        return new Attributes(value(type));
    }
}
