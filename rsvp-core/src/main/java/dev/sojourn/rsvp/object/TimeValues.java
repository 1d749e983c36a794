package dev.sojourn.rsvp.object;

import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;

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

    static TimeValues read(WireReader in) throws MalformedObjectException {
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
    public void writeBody(WireWriter out) {
        out.writeInt((int) refreshMs);
    }
}
