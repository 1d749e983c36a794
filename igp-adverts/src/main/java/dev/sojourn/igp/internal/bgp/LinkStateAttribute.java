package dev.sojourn.igp.internal.bgp;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.te.LinkAttributes;
import dev.sojourn.igp.internal.wire.LinkDescription;
import dev.sojourn.igp.internal.wire.LinkTlvs;
import dev.sojourn.igp.internal.wire.MalformedException;
import dev.sojourn.igp.internal.wire.Tlv;
import dev.sojourn.igp.internal.wire.TlvFormat;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The BGP-LS Attribute of a node or a link (RFC 9552 section 5.3).
 *
 * @param localIds the TE router IDs of the node, or of the link's near end
 * @param remoteIds those of the link's far end
 */
record LinkStateAttribute(
        boolean overloaded, List<IpAddress> localIds, List<IpAddress> remoteIds, LinkAttributes link) {

    static final LinkStateAttribute NONE = new LinkStateAttribute(false, List.of(), List.of(), LinkAttributes.NONE);

    /** Bounds what is stored, and keeps what is sent far below the longest message. */
    private static final int MAX_ROUTER_IDS = 8;

    private static final int NODE_FLAGS = 1024;
    private static final int LOCAL_IPV4_ID = 1028;
    private static final int LOCAL_IPV6_ID = 1029;
    private static final int REMOTE_IPV4_ID = 1030;
    private static final int REMOTE_IPV6_ID = 1031;
    private static final int IGP_METRIC = 1095;
    private static final int OVERLOAD = 0x80;
    private static final int NARROW_METRIC = 0x3F;

    LinkStateAttribute {
        localIds = localIds.stream().limit(MAX_ROUTER_IDS).toList();
        remoteIds = remoteIds.stream().limit(MAX_ROUTER_IDS).toList();
    }

    /** One bad TLV spoils the whole attribute (section 8.2.2). */
    static LinkStateAttribute read(ByteBuf in) throws MalformedException {
        List<Tlv> tlvs = TlvFormat.WIDE.read(in);
        LinkDescription link = LinkTlvs.BGP_LS.readStrictly(tlvs);
        boolean overloaded = false;
        List<IpAddress> local = new ArrayList<>();
        List<IpAddress> remote = new ArrayList<>();
        for (Tlv tlv : tlvs) {
            switch (tlv.type()) {
                case NODE_FLAGS -> overloaded = (tlv.value(1).readByte() & OVERLOAD) != 0;
                case LOCAL_IPV4_ID -> local.add(tlv.ipv4());
                case LOCAL_IPV6_ID -> local.add(tlv.ipv6());
                case REMOTE_IPV4_ID -> remote.add(tlv.ipv4());
                case REMOTE_IPV6_ID -> remote.add(tlv.ipv6());
                case IGP_METRIC -> link = link.withIgpMetric(readMetric(tlv));
                default -> {}
            }
        }
        return new LinkStateAttribute(overloaded, local, remote, link.attributes());
    }

    /** Section 5.3.2.4. */
    private static int readMetric(Tlv tlv) throws MalformedException {
        return switch (tlv.length()) {
            case 1 -> tlv.value().readByte() & NARROW_METRIC;
            case 2 -> tlv.value().readUnsignedShort();
            default -> tlv.value(3).readUnsignedMedium();
        };
    }

    /** The protocol decides how wide the IGP metric is. */
    ByteBuf encode(int protocol) {
        List<Tlv> tlvs = new ArrayList<>(LinkTlvs.BGP_LS.describe(link));
        if (overloaded) {
            tlvs.add(Tlv.of(NODE_FLAGS, (byte) OVERLOAD));
        }
        localIds.forEach(
                id -> tlvs.add(Tlv.of(id instanceof Ipv4Address ? LOCAL_IPV4_ID : LOCAL_IPV6_ID, id.toBytes())));
        remoteIds.forEach(
                id -> tlvs.add(Tlv.of(id instanceof Ipv4Address ? REMOTE_IPV4_ID : REMOTE_IPV6_ID, id.toBytes())));
        Long metric = link.igpMetric();
        if (metric != null) {
            tlvs.add(new Tlv(
                    IGP_METRIC,
                    protocol == NodeDescriptor.OSPF
                            ? Unpooled.copyShort(Math.clamp(metric, 0, 0xFFFF))
                            : Unpooled.copyMedium(Math.clamp(metric, 0, 0xFF_FFFF))));
        }
        tlvs.sort(Comparator.comparingInt(Tlv::type));
        return TlvFormat.WIDE.encode(tlvs);
    }
}
