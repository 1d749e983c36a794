package dev.sojourn.rsvp.object;

import dev.sojourn.rsvp.internal.wire.WireWriter;

/**
 * CAPABILITY, which a Hello may carry (RFC 5063 section 4.2).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * |           Reserved, then the T, R and S bits          |
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public record Capability(int flags) implements RsvpObject {
    @Override
    public int classNum() {
        return ObjectClass.CAPABILITY.number();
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
        out.writeInt(flags);
    }
}
