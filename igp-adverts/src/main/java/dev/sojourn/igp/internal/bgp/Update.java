package dev.sojourn.igp.internal.bgp;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;

/**
 * What an UPDATE says about the link-state family (RFC 4271 section 4.3, RFC 4760). {@link UpdateReader} reads one.
 *
 * <pre>
 * +----------------------+-----------+-----------------------+-----------------+-----------+
 * | withdrawn length (2) | IPv4 only | attributes length (2) | path attributes | IPv4 only |
 * +----------------------+-----------+-----------------------+-----------------+-----------+
 * </pre>
 *
 * @param attribute the BGP-LS Attribute of all that is announced
 */
record Update(List<Nlri> withdrawn, List<Nlri> announced, LinkStateAttribute attribute) {
    static final int AFI = 16388;
    static final int SAFI = 71;
    static final int AS_SEQUENCE = 2;

    private static final int ORIGIN_IGP = 0;
    private static final int DEFAULT_LOCAL_PREF = 100;

    /** MP_REACH_NLRI comes first, as RFC 7606 section 5.1 asks. */
    static ByteBuf announce(Nlri nlri, ByteBuf linkState, Peering peering) {
        byte[] nextHop = peering.nextHop().toBytes();
        ByteBuf out = Unpooled.buffer();
        PathAttribute.MP_REACH_NLRI.write(
                out,
                family().writeByte(nextHop.length)
                        .writeBytes(nextHop)
                        .writeByte(0)
                        .writeBytes(nlri.encode()));
        PathAttribute.ORIGIN.write(out, Unpooled.buffer(1).writeByte(ORIGIN_IGP));
        long as = peering.local().as();
        if (peering.isInternal()) {
            PathAttribute.AS_PATH.write(out, Unpooled.EMPTY_BUFFER);
            PathAttribute.LOCAL_PREF.write(out, Unpooled.copyInt(DEFAULT_LOCAL_PREF));
        } else if (peering.fourOctetAs()) {
            PathAttribute.AS_PATH.write(out, sequenceOfOne().writeInt((int) as));
        } else {
            PathAttribute.AS_PATH.write(out, sequenceOfOne().writeShort(Open.twoOctets(as)));
            if (Open.twoOctets(as) != as) {
                // RFC 6793 section 4.2.2.
                PathAttribute.AS4_PATH.write(out, sequenceOfOne().writeInt((int) as));
            }
        }
        if (linkState.isReadable()) {
            PathAttribute.LINK_STATE.write(out, linkState);
        }
        return frame(out);
    }

    static ByteBuf withdraw(Nlri nlri) {
        return unreachable(nlri.encode());
    }

    /** Tells the peer that it has the whole table (RFC 7606 section 5.2). */
    static ByteBuf endOfRib() {
        return unreachable(Unpooled.EMPTY_BUFFER);
    }

    private static ByteBuf unreachable(ByteBuf nlri) {
        ByteBuf out = Unpooled.buffer();
        PathAttribute.MP_UNREACH_NLRI.write(out, family().writeBytes(nlri));
        return frame(out);
    }

    private static ByteBuf family() {
        return Unpooled.buffer().writeShort(AFI).writeByte(SAFI);
    }

    private static ByteBuf sequenceOfOne() {
        return Unpooled.buffer().writeByte(AS_SEQUENCE).writeByte(1);
    }

    private static ByteBuf frame(ByteBuf attributes) {
        return MessageType.UPDATE.frame(Unpooled.buffer()
                .writeShort(0)
                .writeShort(attributes.readableBytes())
                .writeBytes(attributes));
    }
}
