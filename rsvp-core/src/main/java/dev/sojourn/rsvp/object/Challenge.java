package dev.sojourn.rsvp.object;

import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;

/**
 * CHALLENGE, of the integrity handshake (RFC 2747 section 4.3).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * |          Reserved         |     Key Identifier ...    |
 * +-------------+-------------+-------------+-------------+
 * |                   ... 48 bits in all                  |
 * +-------------+-------------+-------------+-------------+
 * //              Challenge Cookie, 64 bits              //
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public record Challenge(long keyId, long cookie) implements RsvpObject {
    /** Checks that the key identifier fits. */
    public Challenge {
        Wire.unsigned(keyId, Integrity.KEY_ID_BITS, "key identifier");
    }

    static Challenge read(WireReader in) throws MalformedObjectException {
        return new Challenge(Wire.need(in, 16).readLong() & Integrity.KEY_ID_MASK, in.readLong());
    }

    @Override
    public int classNum() {
        return ObjectClass.CHALLENGE.number();
    }

    @Override
    public int cType() {
        return 1;
    }

    @Override
    public int bodyLength() {
        return 16;
    }

    @Override
    public void writeBody(WireWriter out) {
        out.writeLong(keyId).writeLong(cookie);
    }
}
