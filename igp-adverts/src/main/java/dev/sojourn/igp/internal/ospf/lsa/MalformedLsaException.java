package dev.sojourn.igp.internal.ospf.lsa;

import io.netty.buffer.ByteBuf;

/** An LSA that cannot be parsed, in the sense of RFC 7684 section 5. */
public final class MalformedLsaException extends Exception {
    private static final long serialVersionUID = 1;

    MalformedLsaException(String fault) {
        super(fault, null, false, false);
    }

    static void need(ByteBuf in, int octets, String what) throws MalformedLsaException {
        if (in.readableBytes() < octets) {
            throw new MalformedLsaException(
                    what + " needs " + octets + " octets, but " + in.readableBytes() + " are left");
        }
    }
}
