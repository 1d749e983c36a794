package dev.sojourn.rsvp.internal.engine;

import com.google.common.hash.Hashing;
import dev.sojourn.rsvp.codec.RsvpCodec;
import dev.sojourn.rsvp.message.RsvpMessage;
import io.netty.buffer.Unpooled;
import java.util.Arrays;

/**
 * A message kept as state. Once an LSP is set up its messages are seldom read, so they are then packed into their wire
 * form, which takes a quarter of the memory.
 */
final class Stored<M extends RsvpMessage> {
    private Object form;

    Stored(M message) {
        form = message;
    }

    @SuppressWarnings("unchecked") // The bytes are those of an M.
    M get() {
        return (M)
                (form instanceof byte[] packed
                        ? RsvpCodec.inspect(Unpooled.wrappedBuffer(packed)).orElseThrow()
                        : form);
    }

    /** Like {@link #get}, for a message that is about to be read several times. */
    void unpack() {
        form = get();
    }

    void pack() {
        if (form instanceof RsvpMessage message) {
            form = encode(message);
        }
    }

    boolean matches(M message) {
        return form instanceof byte[] packed ? Arrays.equals(packed, encode(message)) : form.equals(message);
    }

    /** Stands in for a message that was sent, to tell whether the next one differs. */
    static long fingerprint(RsvpMessage message) {
        return Hashing.farmHashFingerprint64().hashBytes(encode(message)).asLong();
    }

    private static byte[] encode(RsvpMessage message) {
        byte[] bytes = new byte[message.length()];
        RsvpCodec.encode(message, Unpooled.wrappedBuffer(bytes).clear());
        return bytes;
    }
}
