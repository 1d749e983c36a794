package dev.sojourn.rsvp.object;

import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;

/**
 * STYLE (RFC 2205 appendix A.7). Only the five low bits of the option vector are assigned; the rest
 * and the flags are ignored on receipt, so a style equals the constant of the same meaning.
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * |    Flags    |              Option Vector              |
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public record Style(int optionVector) implements RsvpObject {
    /** WF, which LSP tunnels do not use. */
    public static final Style WILDCARD_FILTER = new Style(0b10001);

    /** FF: a reservation for each sender. */
    public static final Style FIXED_FILTER = new Style(0b01010);

    /** SE: one reservation that the listed senders share. */
    public static final Style SHARED_EXPLICIT = new Style(0b10010);

    /** Checks that only assigned bits are set. */
    public Style {
        Wire.unsigned(optionVector, 5, "option vector");
    }

    static Style read(WireReader in) throws MalformedObjectException {
        return new Style(Wire.need(in, 4).readInt() & 0b11111);
    }

    /** Returns "FF", "SE" or "WF", or the option vector in hexadecimal. */
    public String name() {
        if (equals(FIXED_FILTER)) {
            return "FF";
        }
        if (equals(SHARED_EXPLICIT)) {
            return "SE";
        }
        return equals(WILDCARD_FILTER) ? "WF" : "0x" + Integer.toHexString(optionVector);
    }

    @Override
    public int classNum() {
        return ObjectClass.STYLE.number();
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
        out.writeInt(optionVector);
    }
}
