package dev.sojourn.rsvp.object;

import dev.sojourn.dataplane.net.IpAddress;
import io.netty.buffer.ByteBuf;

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
    public void writeBody(ByteBuf out) {
        receiver.write(out);
    }
}
