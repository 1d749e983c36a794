package dev.sojourn.igp.internal.bgp;

import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.wire.MalformedException;
import dev.sojourn.igp.internal.wire.Tlv;
import dev.sojourn.igp.internal.wire.TlvFormat;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;

/**
 * An OPEN message (RFC 4271 section 4.2) and the two capabilities that matter here (RFC 5492).
 *
 * <pre>
 * +---------+--------+---------------+----------------+--------+---------------------+
 * | version | AS (2) | hold time (2) | identifier (4) | length | optional parameters |
 * +---------+--------+---------------+----------------+--------+---------------------+
 * </pre>
 *
 * @param as from the four-octet capability where there is one (RFC 6793 section 4.1)
 */
record Open(long as, int holdTimeS, Ipv4Address identifier, boolean fourOctetAs, boolean linkState) {
    /** Stands for a number that does not fit two octets (RFC 6793 section 9). */
    static final int AS_TRANS = 23456;

    private static final int VERSION = 4;
    private static final int CAPABILITIES = 2;
    private static final int MULTIPROTOCOL = 1;
    private static final int FOUR_OCTET_AS = 65;
    private static final int RESERVED_IN_FAMILY = 0xFF00;
    private static final int LINK_STATE_FAMILY = (Update.AFI << Short.SIZE) | Update.SAFI;

    static Open read(ByteBuf in) throws SessionError {
        int version = in.readUnsignedByte();
        if (version != VERSION) {
            throw new SessionError(ErrorCode.UNSUPPORTED_VERSION, "version " + version, Unpooled.copyShort(VERSION));
        }
        long as = in.readUnsignedShort();
        int holdTimeS = in.readUnsignedShort();
        Ipv4Address identifier = Ipv4Address.read(in);
        boolean fourOctetAs = false;
        boolean linkState = false;
        try {
            for (Tlv capability : capabilities(in)) {
                if (capability.type() == FOUR_OCTET_AS) {
                    fourOctetAs = true;
                    as = capability.value(Integer.BYTES).readUnsignedInt();
                } else if (capability.type() == MULTIPROTOCOL) {
                    linkState |= (capability.value(Integer.BYTES).readInt() & ~RESERVED_IN_FAMILY) == LINK_STATE_FAMILY;
                }
            }
        } catch (MalformedException e) {
            throw new SessionError(ErrorCode.MALFORMED_OPEN, e.getMessage());
        }
        return new Open(as, holdTimeS, identifier, fourOctetAs, linkState);
    }

    private static List<Tlv> capabilities(ByteBuf in) throws MalformedException, SessionError {
        if (in.readUnsignedByte() != in.readableBytes()) {
            throw new MalformedException("the length of the parameters does not match the message");
        }
        List<Tlv> capabilities = new ArrayList<>();
        for (Tlv parameter : TlvFormat.NARROW.read(in)) {
            if (parameter.type() != CAPABILITIES) {
                throw new SessionError(ErrorCode.UNSUPPORTED_PARAMETER, "parameter " + parameter.type());
            }
            capabilities.addAll(TlvFormat.NARROW.read(parameter.value()));
        }
        return capabilities;
    }

    /** The checks of RFC 4271 section 6.2 on a peer's OPEN. */
    void check(Open ours, long expectedAs) throws SessionError {
        if (as != expectedAs) {
            throw new SessionError(
                    ErrorCode.BAD_PEER_AS, "the peer is in AS " + as + ", but remote-as is " + expectedAs);
        }
        if (holdTimeS == 1 || holdTimeS == 2) {
            throw new SessionError(ErrorCode.UNACCEPTABLE_HOLD_TIME, holdTimeS + " s");
        }
        if (identifier.equals(Ipv4Address.ANY) || (as == ours.as && identifier.equals(ours.identifier))) {
            throw new SessionError(ErrorCode.BAD_IDENTIFIER, identifier.toString());
        }
        if (!linkState) {
            throw new SessionError(
                    ErrorCode.UNSUPPORTED_CAPABILITY,
                    "the peer does not offer the link-state family",
                    TlvFormat.NARROW.encode(List.of(Tlv.ofInt(MULTIPROTOCOL, LINK_STATE_FAMILY))));
        }
    }

    ByteBuf encode() {
        List<Tlv> capabilities = new ArrayList<>();
        if (linkState) {
            capabilities.add(Tlv.ofInt(MULTIPROTOCOL, LINK_STATE_FAMILY));
        }
        if (fourOctetAs) {
            capabilities.add(Tlv.ofInt(FOUR_OCTET_AS, (int) as));
        }
        ByteBuf parameters =
                TlvFormat.NARROW.encode(List.of(new Tlv(CAPABILITIES, TlvFormat.NARROW.encode(capabilities))));
        return MessageType.OPEN.frame(Unpooled.buffer()
                .writeByte(VERSION)
                .writeShort(twoOctets(as))
                .writeShort(holdTimeS)
                .writeInt(identifier.bits())
                .writeByte(parameters.readableBytes())
                .writeBytes(parameters));
    }

    static int twoOctets(long as) {
        return as > 0xFFFF ? AS_TRANS : (int) as;
    }
}
