package dev.sojourn.igp.internal.wire;

import io.netty.buffer.ByteBuf;
import java.util.Objects;

/** Octets from a peer break the protocol's syntax. The message quotes numbers only, so it is safe to log. */
public final class MalformedException extends Exception {
    private static final long serialVersionUID = 1L;

    public MalformedException(String message) {
        super(message, null, false, false);
    }

    /** Returns the next {@code length} octets as a view, and moves past them. */
    public static ByteBuf take(ByteBuf in, int length, String what) throws MalformedException {
        if (in.readableBytes() < length) {
            throw new MalformedException(what + " needs " + length + " octets, but " + in.readableBytes() + " remain");
        }
        return in.readSlice(length);
    }

    @Override
    public String getMessage() {
        return Objects.requireNonNull(super.getMessage());
    }
}
