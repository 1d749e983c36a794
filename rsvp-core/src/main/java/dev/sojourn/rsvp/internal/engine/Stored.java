package dev.sojourn.rsvp.internal.engine;

import com.google.common.hash.Hashing;
import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;
import dev.sojourn.rsvp.message.MessageHeader;
import dev.sojourn.rsvp.message.SessionMessage;
import dev.sojourn.rsvp.object.MalformedObjectException;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.Session;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * A message kept as state. Once an LSP is set up its messages are seldom read, so they are then packed into their wire
 * form, which takes a quarter of the memory. The header says nothing about the LSP and the SESSION is in its key, so
 * both are left out.
 */
final class Stored<M extends SessionMessage> {
    private Object form;

    Stored(M message) {
        form = message;
    }

    /** The message; a packed one is put together again from its session and its other objects. */
    @SuppressWarnings("unchecked") // What is not packed is an M.
    M get(Session session, Function<List<RsvpObject>, M> message) {
        return form instanceof byte[] packed ? message.apply(decode(session, packed)) : (M) form;
    }

    /** Like {@link #get}, for a message that is about to be read several times. */
    void unpack(Session session, Function<List<RsvpObject>, M> message) {
        form = get(session, message);
    }

    void pack() {
        form = packed();
    }

    boolean matches(M message) {
        return Arrays.equals(packed(), encode(message));
    }

    /** Stands in for a message that was sent, to tell whether the next one differs. */
    static long fingerprint(SessionMessage message) {
        return Hashing.farmHashFingerprint64()
                .hashBytes(message.encodedObjects().toByteArray())
                .asLong();
    }

    private byte[] packed() {
        return form instanceof byte[] packed ? packed : encode((SessionMessage) form);
    }

    private static byte[] encode(SessionMessage message) {
        Session session = message.session();
        WireWriter out = new WireWriter(message.length() - MessageHeader.LENGTH - session.length());
        boolean skipped = false;
        for (RsvpObject object : message.objects()) {
            if (!skipped && object instanceof Session) {
                skipped = true;
            } else {
                object.write(out);
            }
        }
        return out.bytes();
    }

    private static List<RsvpObject> decode(Session session, byte[] packed) {
        List<RsvpObject> objects = new ArrayList<>(16);
        objects.add(session);
        try {
            for (WireReader in = new WireReader(packed); in.isReadable(); ) {
                objects.add(RsvpObject.read(in));
            }
        } catch (MalformedObjectException e) {
            throw new IllegalStateException("an object does not decode from its own encoding", e);
        }
        return objects;
    }
}
