package dev.sojourn.igp.internal.ospf.lsa;

import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.te.LinkAttributes;
import dev.sojourn.igp.internal.te.LinkEnd;
import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The Link TLV of a TE LSA (RFC 3630 section 2.5), with the identifiers of RFC 4203 and the delays of RFC 7471.
 *
 * @param type as in the router LSA
 * @param id as in the router LSA
 */
public record LinkTlv(int type, Ipv4Address id, LinkEnd local, LinkEnd remote, LinkAttributes attributes) {
    private static final int LINK_TYPE = 1;
    private static final int LINK_ID = 2;
    private static final int LOCAL_ADDRESSES = 3;
    private static final int REMOTE_ADDRESSES = 4;
    private static final int TE_METRIC = 5;
    private static final int MAXIMUM_BANDWIDTH = 6;
    private static final int RESERVABLE_BANDWIDTH = 7;
    private static final int UNRESERVED_BANDWIDTH = 8;
    private static final int ADMIN_GROUP = 9;
    private static final int IDENTIFIERS = 11;
    private static final int DELAY = 27;
    private static final int DELAY_VARIATION = 29;
    private static final int MICROSECONDS_MASK = 0xFFFFFF;

    static LinkTlv read(ByteBuf in) throws MalformedLsaException {
        Map<Integer, Tlv> subTlvs = new HashMap<>();
        LinkAttributes.Builder attributes = LinkAttributes.builder();
        for (Tlv tlv : Tlv.readAll(in)) {
            if (subTlvs.putIfAbsent(tlv.type(), tlv) == null) {
                readAttribute(tlv, attributes);
            }
        }
        Tlv type = subTlvs.get(LINK_TYPE);
        Tlv id = subTlvs.get(LINK_ID);
        if (type == null || id == null) {
            throw new MalformedLsaException("a Link TLV lacks its link type or link ID");
        }
        Tlv identifiers = subTlvs.get(IDENTIFIERS);
        long both = identifiers == null ? 0 : identifiers.sized(Long.BYTES).readLong();
        return new LinkTlv(
                type.sized(1).readUnsignedByte(),
                new Ipv4Address(id.word()),
                new LinkEnd(addresses(subTlvs.get(LOCAL_ADDRESSES)), (int) (both >>> Integer.SIZE)),
                new LinkEnd(addresses(subTlvs.get(REMOTE_ADDRESSES)), (int) both),
                attributes.build());
    }

    private static void readAttribute(Tlv tlv, LinkAttributes.Builder attributes) throws MalformedLsaException {
        switch (tlv.type()) {
            case TE_METRIC -> attributes.teMetric(Integer.toUnsignedLong(tlv.word()));
            case MAXIMUM_BANDWIDTH -> attributes.maximum(bandwidth(tlv.sized(Float.BYTES)));
            case RESERVABLE_BANDWIDTH -> attributes.reservable(bandwidth(tlv.sized(Float.BYTES)));
            case UNRESERVED_BANDWIDTH -> {
                ByteBuf value = tlv.sized(LinkAttributes.PRIORITIES * Float.BYTES);
                attributes.unreserved(Stream.generate(() -> bandwidth(value))
                        .limit(LinkAttributes.PRIORITIES)
                        .toList());
            }
            case ADMIN_GROUP -> attributes.adminGroups(tlv.word());
            case DELAY -> {
                int word = tlv.word();
                attributes.delayAnomalous(word < 0).delayUs(word & MICROSECONDS_MASK);
            }
            case DELAY_VARIATION -> {
                // RFC 7471 section 4.3.4: zero means that it has not been measured.
                int variationUs = tlv.word() & MICROSECONDS_MASK;
                if (variationUs != 0) {
                    attributes.delayVariationUs(variationUs);
                }
            }
            default -> {}
        }
    }

    private static Bandwidth bandwidth(ByteBuf in) {
        return Bandwidth.ofBytesPerSecond(in.readFloat());
    }

    /** Leaves out 0.0.0.0, which stands for "none" on a broadcast link (RFC 3630 section 2.5.4). */
    private static List<IpAddress> addresses(@Nullable Tlv tlv) throws MalformedLsaException {
        List<IpAddress> addresses = new ArrayList<>(1);
        while (tlv != null && tlv.value().isReadable()) {
            MalformedLsaException.need(tlv.value(), Integer.BYTES, "an interface address");
            addresses.add(Ipv4Address.read(tlv.value()));
        }
        addresses.removeIf(IpAddress::isUnspecified);
        return addresses;
    }
}
