package dev.sojourn.linux.internal.netlink;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * One message from the kernel, a view that is valid until its socket is read again. Reading past
 * its end gives zeros, which is how netlink structures grow.
 */
public record Reply(int type, int flags, int sequence, int port, ByteBuffer body) {
    static final int HEADER = 16;

    /** Splits a datagram into its messages, up to the first whose length is impossible. */
    public static List<Reply> split(ByteBuffer datagram) {
        ByteBuffer in = datagram.slice().order(ByteOrder.nativeOrder());
        List<Reply> replies = new ArrayList<>();
        int at = 0;
        while (in.limit() - at >= HEADER) {
            int length = in.getInt(at);
            if (length < HEADER || length > in.limit() - at) {
                break;
            }
            ByteBuffer body = in.slice(at + HEADER, length - HEADER).order(ByteOrder.nativeOrder());
            replies.add(new Reply(in.getChar(at + 4), in.getChar(at + 6), in.getInt(at + 8), in.getInt(at + 12), body));
            at += Attributes.aligned(length);
        }
        return replies;
    }

    /** One octet of the fixed header. */
    public int u8(int offset) {
        return offset + 1 <= body.limit() ? Byte.toUnsignedInt(body.get(offset)) : 0;
    }

    /** Two octets of the fixed header. */
    public int u16(int offset) {
        return offset + 2 <= body.limit() ? body.getChar(offset) : 0;
    }

    /** Four octets of the fixed header. */
    public int u32(int offset) {
        return offset + 4 <= body.limit() ? body.getInt(offset) : 0;
    }

    /** The attributes behind a fixed header of the given size. */
    public Attributes attributes(int headerSize) {
        return Attributes.of(body, headerSize, body.limit());
    }
}
