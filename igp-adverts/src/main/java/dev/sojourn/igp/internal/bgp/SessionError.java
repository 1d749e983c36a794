package dev.sojourn.igp.internal.bgp;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;

/** A reason to end the session with a NOTIFICATION. */
final class SessionError extends Exception {
    private static final long serialVersionUID = 1L;

    private final ErrorCode code;
    private final byte[] data;

    SessionError(ErrorCode code, String detail) {
        this(code, detail, Unpooled.EMPTY_BUFFER);
    }

    SessionError(ErrorCode code, String detail, ByteBuf data) {
        super(code + ": " + detail, null, false, false);
        this.code = code;
        this.data = ByteBufUtil.getBytes(data);
    }

    boolean isCollision() {
        return code == ErrorCode.CONNECTION_COLLISION;
    }

    ByteBuf notification() {
        return code.notification(Unpooled.wrappedBuffer(data));
    }
}
