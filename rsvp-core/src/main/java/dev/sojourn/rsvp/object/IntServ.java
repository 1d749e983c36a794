package dev.sojourn.rsvp.object;

import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;

/** The headers that SENDER_TSPEC, FLOWSPEC and ADSPEC share (RFC 2210 appendix 1). */
final class IntServ {
    /** The message header, one service header and a token bucket. */
    static final int SPEC_LENGTH = 8 + TokenBucket.LENGTH;

    private IntServ() {}

    static void readMessageHeader(WireReader in) throws MalformedObjectException {
        Wire.check(Wire.need(in, 4).readUnsignedShort() >> 12 == 0, "the IntServ version is not 0");
        Wire.check(in.readUnsignedShort() * 4 == in.readableBytes(), "the IntServ length is wrong");
    }

    /** Reads both headers of an object that holds one service, and returns that service. */
    static int readService(WireReader in) throws MalformedObjectException {
        readMessageHeader(in);
        int service = Wire.need(in, 4).readUnsignedByte();
        int words = in.skipBytes(1).readUnsignedShort();
        Wire.check(words * 4 == in.readableBytes(), "the service's length is wrong");
        return service;
    }

    static void writeSpec(WireWriter out, int service, TokenBucket bucket, Octets rest) {
        int words = (TokenBucket.LENGTH + rest.length()) / 4;
        out.writeInt(words + 1);
        out.writeByte(service).writeByte(0).writeShort(words);
        bucket.write(out);
        rest.write(out);
    }
}
