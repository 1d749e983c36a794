package dev.sojourn.igp.internal.isis;

import dev.sojourn.igp.internal.wire.MalformedException;
import dev.sojourn.igp.internal.wire.Tlv;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** The codes of the TLVs that the speaker reads or writes. */
final class TlvType {
    static final int AREA_ADDRESSES = 1;
    static final int LSP_ENTRIES = 9;
    static final int AUTHENTICATION = 10;
    static final int PURGE_ORIGINATOR = 13;
    static final int IS_REACHABILITY = 22;
    static final int IS_NEIGHBOR_ATTRIBUTE = 23;
    static final int IS_ALIAS = 24;
    static final int PROTOCOLS_SUPPORTED = 129;
    static final int IPV4_INTERFACE_ADDRESSES = 132;
    static final int TE_ROUTER_ID = 134;
    static final int IPV4_REACHABILITY = 135;
    static final int HOSTNAME = 137;
    static final int IPV6_TE_ROUTER_ID = 140;
    static final int MT_IS_REACHABILITY = 222;
    static final int MT_IS_NEIGHBOR_ATTRIBUTE = 223;
    static final int THREE_WAY_ADJACENCY = 240;

    private TlvType() {}

    static Tlv areaAddress(String area) {
        byte[] octets = HexFormat.of().parseHex(area);
        return new Tlv(
                AREA_ADDRESSES, Unpooled.buffer().writeByte(octets.length).writeBytes(octets));
    }

    /** The area addresses in TLV 1, as hex digits. */
    static List<String> readAreas(Tlv tlv) throws MalformedException {
        List<String> areas = new ArrayList<>();
        ByteBuf in = tlv.value();
        while (in.isReadable()) {
            areas.add(ByteBufUtil.hexDump(MalformedException.take(in, in.readUnsignedByte(), "an area address")));
        }
        return areas;
    }

    /** IPv4 (RFC 1195 section 5.2) and IPv6: routers want a neighbour to support what their circuit carries. */
    static Tlv protocolsSupported() {
        return Tlv.of(PROTOCOLS_SUPPORTED, (byte) 0xCC, (byte) 0x8E);
    }
}
