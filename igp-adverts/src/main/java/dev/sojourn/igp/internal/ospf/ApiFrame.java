package dev.sojourn.igp.internal.ospf;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;

/**
 * A message of ospfd's API, in either direction.
 *
 * <pre>
 * +-------+-------+---------------+
 * |   1   | Type  |  Body length  |
 * +-------+-------+---------------+
 * |        Sequence number        |  a request's, echoed in what answers it; 0 in a notification
 * +-------------------------------+
 * </pre>
 */
record ApiFrame(int version, int type, int sequence, ByteBuf body) {
    static final int VERSION = 1;
    static final int HEADER_LENGTH = 8;
    static final int LENGTH_OFFSET = 2;

    static final int REPLY = 10;
    static final int LSA_UPDATE = 12;
    static final int LSA_DELETE = 13;
    static final int ROUTER_ID = 20;

    /** Takes a view of one whole message. */
    static ApiFrame read(ByteBuf in) {
        return new ApiFrame(
                in.readUnsignedByte(), in.readUnsignedByte(), in.skipBytes(2).readInt(), in);
    }

    ByteBuf encode() {
        return Unpooled.buffer()
                .writeByte(version)
                .writeByte(type)
                .writeShort(body.readableBytes())
                .writeInt(sequence)
                .writeBytes(body, body.readerIndex(), body.readableBytes());
    }
}
