package dev.sojourn.igp.internal.ospf.lsa;

import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.te.LinkAttributes;
import dev.sojourn.igp.internal.te.LinkEnd;
import dev.sojourn.igp.internal.wire.LinkDescription;
import dev.sojourn.igp.internal.wire.LinkTlvs;
import dev.sojourn.igp.internal.wire.MalformedException;
import dev.sojourn.igp.internal.wire.Tlv;
import dev.sojourn.igp.internal.wire.TlvFormat;
import io.netty.buffer.ByteBuf;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The Link TLV of a TE LSA (RFC 3630 section 2.5).
 *
 * @param type as in the router LSA
 * @param id as in the router LSA
 */
public record LinkTlv(int type, Ipv4Address id, LinkEnd local, LinkEnd remote, LinkAttributes attributes) {
    private static final int LINK_TYPE = 1;
    private static final int LINK_ID = 2;

    /** A sub-TLV may occur only once, so a repeat is ignored. */
    static LinkTlv read(ByteBuf in) throws MalformedException {
        Map<Integer, Tlv> subTlvs = new HashMap<>();
        TlvFormat.PADDED.read(in).forEach(tlv -> subTlvs.putIfAbsent(tlv.type(), tlv));
        Tlv type = subTlvs.get(LINK_TYPE);
        Tlv id = subTlvs.get(LINK_ID);
        if (type == null || id == null) {
            throw new MalformedException("a Link TLV lacks its link type or link ID");
        }
        LinkDescription link = LinkTlvs.OSPF.readStrictly(List.copyOf(subTlvs.values()));
        return new LinkTlv(type.value(1).readUnsignedByte(), id.ipv4(), link.local(), link.remote(), link.attributes());
    }
}
