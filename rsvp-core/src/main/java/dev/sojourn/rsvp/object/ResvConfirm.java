package dev.sojourn.rsvp.object;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.wire.WireWriter;

/**
 * RESV_CONFIRM: C-Type 1 for IPv4, 2 for IPv6 (RFC 2205 appendix A.14).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * //                   Receiver address                  //
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public record ResvConfirm(IpAddress receiver) implements RsvpObject {
    @Override
    public int classNum() {
        return ObjectClass.RESV_CONFIRM.number();
    }

    @Override
    public int cType() {
        return Wire.cType(receiver, 1);
    }

    @Override
    public int bodyLength() {
        return receiver.length();
    }

    @Override
    public void writeBody(WireWriter out) {
        out.writeAddress(receiver);
    }
}
