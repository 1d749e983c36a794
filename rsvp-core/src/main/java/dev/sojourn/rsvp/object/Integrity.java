package dev.sojourn.rsvp.object;

import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;

/**
 * INTEGRITY (RFC 2747 section 2.1).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * |    Flags    |   Reserved  |     Key Identifier ...    |
 * +-------------+-------------+-------------+-------------+
 * |                   ... 48 bits in all                  |
 * +-------------+-------------+-------------+-------------+
 * //               Sequence Number, 64 bits              //
 * +-------------+-------------+-------------+-------------+
 * //                 Keyed Message Digest                //
 * +-------------+-------------+-------------+-------------+
 * </pre>
 *
 * @param sequence unsigned
 */
public record Integrity(int flags, long keyId, long sequence, Octets digest) implements RsvpObject {
    /** The sender answers Integrity Challenges. */
    public static final int HANDSHAKE = 0x80;

    /** Where the digest begins, counted from the start of the object's header. */
    public static final int DIGEST_OFFSET = 20;

    static final int KEY_ID_BITS = 48;
    static final long KEY_ID_MASK = (1L << KEY_ID_BITS) - 1;

    /** Checks that the fields fit. */
    public Integrity {
        Wire.u8(flags, "flags");
        Wire.unsigned(keyId, KEY_ID_BITS, "key identifier");
        Wire.wholeWords(digest.length(), "the digest");
    }

    static Integrity read(WireReader in) throws MalformedObjectException {
        long first = Wire.need(in, 16).readLong();
        return new Integrity((int) (first >>> 56), first & KEY_ID_MASK, in.readLong(), Octets.readAll(in));
    }

    @Override
    public int classNum() {
        return ObjectClass.INTEGRITY.number();
    }

    @Override
    public int cType() {
        return 1;
    }

    @Override
    public int bodyLength() {
        return 16 + digest.length();
    }

    @Override
    public void writeBody(WireWriter out) {
        digest.write(out.writeLong((long) flags << 56 | keyId).writeLong(sequence));
    }
}
