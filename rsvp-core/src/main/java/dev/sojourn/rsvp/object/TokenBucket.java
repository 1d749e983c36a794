package dev.sojourn.rsvp.object;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;

/**
 * The token bucket parameter of a SENDER_TSPEC or FLOWSPEC (RFC 2210 section 3.1).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * |     127     |    Flags    |          5 words          |
 * +-------------+-------------+-------------+-------------+
 * |         Token Bucket Rate (32-bit IEEE float)         |
 * +-------------+-------------+-------------+-------------+
 * |         Token Bucket Size (32-bit IEEE float)         |
 * +-------------+-------------+-------------+-------------+
 * |           Peak Data Rate (32-bit IEEE float)          |
 * +-------------+-------------+-------------+-------------+
 * |                  Minimum Policed Unit                 |
 * +-------------+-------------+-------------+-------------+
 * |                  Maximum Packet Size                  |
 * +-------------+-------------+-------------+-------------+
 * </pre>
 *
 * @param rate in bytes a second
 * @param size in bytes
 * @param peakRate in bytes a second; may be infinite
 */
public record TokenBucket(float rate, float size, float peakRate, int minPolicedUnit, int maxPacketSize) {

    static final int LENGTH = 24;

    private static final int PARAMETER_ID = 127;
    private static final int PARAMETER_WORDS = 5;
    private static final float DEFAULT_SIZE = 1000;

    /** Checks that the rate is one that can be reserved. */
    public TokenBucket {
        checkArgument(isRate(rate), "the token bucket rate must be finite and not negative");
    }

    /** Returns the bucket of an LSP, whose peak rate is its rate. */
    public static TokenBucket of(Bandwidth bandwidth, int maxPacketSize) {
        float rate = (float) (bandwidth.bitsPerSecond() / 8.0);
        return new TokenBucket(rate, DEFAULT_SIZE, rate, 0, maxPacketSize);
    }

    /** Returns the rate in bits a second, to the 24 bits of precision that the wire has. */
    public Bandwidth bandwidth() {
        return new Bandwidth(Math.round(rate * 8.0));
    }

    /** Returns this bucket with another maximum packet size. */
    public TokenBucket withMaxPacketSize(int size) {
        return new TokenBucket(rate, this.size, peakRate, minPolicedUnit, size);
    }

    static TokenBucket read(WireReader in) throws MalformedObjectException {
        int id = Wire.need(in, LENGTH).readUnsignedByte();
        int words = in.skipBytes(1).readUnsignedShort();
        Wire.check(id == PARAMETER_ID && words == PARAMETER_WORDS, "it has no token bucket");
        float rate = in.readFloat();
        Wire.check(isRate(rate), "the token bucket rate is negative or not finite");
        return new TokenBucket(rate, in.readFloat(), in.readFloat(), in.readInt(), in.readInt());
    }

    void write(WireWriter out) {
        out.writeByte(PARAMETER_ID).writeByte(0).writeShort(PARAMETER_WORDS);
        out.writeFloat(rate).writeFloat(size).writeFloat(peakRate);
        out.writeInt(minPolicedUnit).writeInt(maxPacketSize);
    }

    private static boolean isRate(float rate) {
        return Float.isFinite(rate) && rate >= 0;
    }
}
