package dev.sojourn.rsvp.object;

import io.netty.buffer.ByteBuf;

/**
 * TIME_VALUES (RFC 2205 appendix A.4).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * |           Refresh Period R, in milliseconds           |
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public record TimeValues(long refreshMs) implements RsvpObject {
    /** Checks that the period fits. */
    public TimeValues {
        Wire.unsigned(refreshMs, 32, "refresh period");
    }

    static TimeValues read(ByteBuf in) throws MalformedObjectException {
        return new TimeValues(Wire.need(in, 4).readUnsignedInt());
    }

    @Override
    public int classNum() {
        return ObjectClass.TIME_VALUES.number();
    }

    @Override
    public int cType() {
        return 1;
    }

    @Override
    public int bodyLength() {
        return 4;
    }

    @Override
    public void writeBody(ByteBuf out) {
        out.writeInt((int) refreshMs);
    }
}
