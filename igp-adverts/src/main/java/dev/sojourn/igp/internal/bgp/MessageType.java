package dev.sojourn.igp.internal.bgp;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of message, with the lengths that each may have, and their header (RFC 4271 sections 4.1 and 6.1).
 *
 * <pre>
 * +-----------------------+------------+------+------+
 * | marker (16, all ones) | length (2) | type | body |
 * +-----------------------+------------+------+------+
 * </pre>
 */
enum MessageType {
    OPEN(1, 29, MessageType.MAX_LENGTH),
    UPDATE(2, 23, MessageType.MAX_LENGTH),
    NOTIFICATION(3, 21, MessageType.MAX_LENGTH),
    KEEPALIVE(4, MessageType.HEADER, MessageType.HEADER);

    static final int HEADER = 19;
    static final int MAX_LENGTH = 4096;

    private static final int LENGTH_OFFSET = 16;
    private static final int TYPE_OFFSET = 18;

    private final int code;
    private final int shortest;
    private final int longest;

    /** A whole message, with a body of its own on the heap. */
    record Message(MessageType type, ByteBuf body) {}

    MessageType(int code, int shortest, int longest) {
        this.code = code;
        this.shortest = shortest;
        this.longest = longest;
    }

    ByteBuf frame(ByteBuf body) {
        return Unpooled.buffer(HEADER + body.readableBytes())
                .writeLong(-1)
                .writeLong(-1)
                .writeShort(HEADER + body.readableBytes())
                .writeByte(code)
                .writeBytes(body.slice());
    }

    /** Takes the next message from the stream, or returns null until all of it has come. */
    static @Nullable Message read(ByteBuf stream) throws SessionError {
        if (stream.readableBytes() < HEADER) {
            return null;
        }
        ByteBuf header = stream.slice();
        if (header.getLong(0) != -1 || header.getLong(Long.BYTES) != -1) {
            throw new SessionError(ErrorCode.NOT_SYNCHRONIZED, "the marker is not all ones");
        }
        int code = header.getUnsignedByte(TYPE_OFFSET);
        MessageType type = Stream.of(values())
                .filter(known -> known.code == code)
                .findFirst()
                .orElseThrow(() -> new SessionError(ErrorCode.BAD_TYPE, "type " + code, header.slice(TYPE_OFFSET, 1)));
        int length = header.getUnsignedShort(LENGTH_OFFSET);
        if (length < type.shortest || length > type.longest) {
            throw new SessionError(
                    ErrorCode.BAD_LENGTH, type + " of " + length + " octets", header.slice(LENGTH_OFFSET, Short.BYTES));
        }
        if (stream.readableBytes() < length) {
            return null;
        }
        ByteBuf body = stream.readSlice(length).skipBytes(HEADER);
        return new Message(type, Unpooled.wrappedBuffer(ByteBufUtil.getBytes(body)));
    }
}
