package dev.sojourn.igp.internal.bgp;

import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.te.IgpId;
import dev.sojourn.igp.internal.wire.MalformedException;
import dev.sojourn.igp.internal.wire.Tlv;
import dev.sojourn.igp.internal.wire.TlvFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What names a node in BGP-LS: the Protocol-ID and Identifier of an NLRI, and the sub-TLVs of one of its Node
 * Descriptors TLVs (RFC 9552 section 5.2.1).
 *
 * @param tlvs all sub-TLVs, known or not, since each is part of the key
 */
record NodeDescriptor(int protocol, long instance, List<Tlv> tlvs) {
    static final int OSPF = 3;
    static final int DIRECT = 4;
    static final int STATIC = 5;

    private static final int AUTONOMOUS_SYSTEM = 512;
    private static final int OSPF_AREA = 514;
    private static final int IGP_ROUTER_ID = 515;
    private static final Set<Integer> IGP_ID_LENGTHS = Set.of(4, 6, 7, 8);

    static NodeDescriptor of(int protocol, long instance, long as, @Nullable Ipv4Address area, IgpId id) {
        List<Tlv> tlvs = new ArrayList<>();
        tlvs.add(Tlv.ofInt(AUTONOMOUS_SYSTEM, (int) as));
        if (area != null) {
            tlvs.add(Tlv.of(OSPF_AREA, area.toBytes()));
        }
        tlvs.add(Tlv.of(IGP_ROUTER_ID, id.octets()));
        return new NodeDescriptor(protocol, instance, List.copyOf(tlvs));
    }

    static NodeDescriptor read(int protocol, long instance, Tlv descriptors) throws MalformedException {
        List<Tlv> tlvs = TlvFormat.WIDE.read(descriptors.value());
        for (int i = 1; i < tlvs.size(); i++) {
            if (tlvs.get(i - 1).type() >= tlvs.get(i).type()) {
                throw new MalformedException("node descriptor " + tlvs.get(i).type() + " is repeated or out of order");
            }
        }
        return new NodeDescriptor(protocol, instance, List.copyOf(tlvs));
    }

    /** Null if there is none, or none of a kind that the TE database knows. */
    @Nullable
    IgpId igpId() {
        Tlv tlv = find(IGP_ROUTER_ID);
        return tlv == null || !IGP_ID_LENGTHS.contains(tlv.length()) ? null : IgpId.read(tlv.value(), tlv.length());
    }

    @Nullable
    Ipv4Address area() {
        Tlv tlv = find(OSPF_AREA);
        return tlv == null || tlv.length() != Integer.BYTES ? null : Ipv4Address.read(tlv.value());
    }

    private @Nullable Tlv find(int type) {
        return tlvs.stream().filter(tlv -> tlv.type() == type).findFirst().orElse(null);
    }
}
