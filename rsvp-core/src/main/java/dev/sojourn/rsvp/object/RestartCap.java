package dev.sojourn.rsvp.object;

import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;

/**
 * RESTART_CAP (RFC 3473 section 9.1).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * |             Restart Time, in milliseconds             |
 * +-------------+-------------+-------------+-------------+
 * |             Recovery Time, in milliseconds            |
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public record RestartCap(long restartMs, long recoveryMs) implements RsvpObject {
    /** The Restart Time of a node whose forwarding outlasts any failure of its control plane. */
    public static final long INDEFINITE = 0xffff_ffffL;

    /** Checks that the times fit. */
    public RestartCap {
        Wire.unsigned(restartMs, 32, "restart time");
        Wire.unsigned(recoveryMs, 32, "recovery time");
    }

    static RestartCap read(WireReader in) throws MalformedObjectException {
        return new RestartCap(Wire.need(in, 8).readUnsignedInt(), in.readUnsignedInt());
    }

    @Override
    public int classNum() {
        return ObjectClass.RESTART_CAP.number();
    }

    @Override
    public int cType() {
        return 1;
    }

    @Override
    public int bodyLength() {
        return 8;
    }

    @Override
    public void writeBody(WireWriter out) {
        out.writeInt((int) restartMs).writeInt((int) recoveryMs);
    }
}
