package dev.sojourn.igp.internal.wire;

import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.Ipv6Address;
import dev.sojourn.igp.internal.te.LinkAttributes;
import dev.sojourn.igp.internal.te.LinkEnd;
import dev.sojourn.igp.internal.te.RtmCapability;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes the TLVs that describe a link. The three protocols share their values, and differ only in the codes,
 * in the width of the TE metric, and in that OSPF lists addresses. OSPF's are only read: ospfd writes them.
 */
public enum LinkTlvs {
    OSPF,
    ISIS,
    BGP_LS;

    private static final int MAX_24_BITS = 0xFF_FFFF;
    private static final int ANOMALOUS = 0x8000_0000;
    private static final List<LinkField> FIELDS = List.of(LinkField.values());

    /** Skips unknown types. A known one with a bad value is reported and skipped too. */
    public LinkDescription read(List<Tlv> tlvs, Consumer<MalformedException> faults) {
        Reader reader = new Reader();
        for (Tlv tlv : tlvs) {
            for (LinkField field : FIELDS) {
                try {
                    if (type(field) == tlv.type()) {
                        reader.read(field, tlv);
                    }
                } catch (MalformedException e) {
                    faults.accept(e);
                }
            }
        }
        return reader.result();
    }

    /** Skips unknown types, but refuses the whole list for one bad value. */
    public LinkDescription readStrictly(List<Tlv> tlvs) throws MalformedException {
        List<MalformedException> faults = new ArrayList<>();
        LinkDescription link = read(tlvs, faults::add);
        if (!faults.isEmpty()) {
            throw faults.getFirst();
        }
        return link;
    }

    /**
     * Names the link by one address a family at each end, or else by its identifiers, in ascending order of type (RFC
     * 9552 section 5.2.2).
     */
    public List<Tlv> identify(LinkEnd local, LinkEnd remote) {
        List<Tlv> tlvs = new ArrayList<>();
        addAddress(tlvs, LinkField.LOCAL_IPV4, local, Ipv4Address.ANY);
        addAddress(tlvs, LinkField.REMOTE_IPV4, remote, Ipv4Address.ANY);
        addAddress(tlvs, LinkField.LOCAL_IPV6, local, Ipv6Address.ANY);
        addAddress(tlvs, LinkField.REMOTE_IPV6, remote, Ipv6Address.ANY);
        if (tlvs.isEmpty() && local.interfaceId() != 0) {
            tlvs.add(new Tlv(type(LinkField.IDENTIFIERS), Unpooled.copyInt(local.interfaceId(), remote.interfaceId())));
        }
        return tlvs;
    }

    /** Every attribute that is present but the IGP metric, which each protocol carries in its own way. */
    public List<Tlv> describe(LinkAttributes link) {
        List<Tlv> tlvs = new ArrayList<>();
        add(tlvs, LinkField.ADMIN_GROUPS, link.adminGroups(), Unpooled::copyInt);
        add(tlvs, LinkField.MAXIMUM_BANDWIDTH, link.maximum(), value -> floats(List.of(value)));
        add(tlvs, LinkField.RESERVABLE_BANDWIDTH, link.reservable(), value -> floats(List.of(value)));
        if (!link.unreserved().isEmpty()) {
            tlvs.add(new Tlv(type(LinkField.UNRESERVED_BANDWIDTH), floats(link.unreserved())));
        }
        add(tlvs, LinkField.TE_METRIC, link.teMetric(), this::teMetric);
        int anomalous = link.delayAnomalous() ? ANOMALOUS : 0;
        add(tlvs, LinkField.DELAY, link.delayUs(), us -> Unpooled.copyInt(anomalous | clamp(us)));
        add(tlvs, LinkField.DELAY_VARIATION, link.delayVariationUs(), us -> Unpooled.copyInt(clamp(us)));
        if (link.rtm().isCapable()) {
            tlvs.add(Tlv.of(type(LinkField.RTM), (byte) link.rtm().octet()));
        }
        return tlvs;
    }

    private int type(LinkField field) {
        return switch (this) {
            case OSPF -> field.ospfType;
            case ISIS -> field.isisType;
            case BGP_LS -> field.bgpType;
        };
    }

    private void addAddress(List<Tlv> tlvs, LinkField field, LinkEnd end, IpAddress family) {
        end.addressLike(family).ifPresent(address -> tlvs.add(Tlv.of(type(field), address.toBytes())));
    }

    private <T> void add(List<Tlv> tlvs, LinkField field, @Nullable T value, Function<T, ByteBuf> encoder) {
        if (value != null) {
            tlvs.add(new Tlv(type(field), encoder.apply(value)));
        }
    }

    private ByteBuf teMetric(long metric) {
        return this == ISIS ? Unpooled.copyMedium(clamp(metric)) : Unpooled.copyInt((int) metric);
    }

    private static int clamp(long value) {
        return Math.clamp(value, 0, MAX_24_BITS);
    }

    private static ByteBuf floats(List<Bandwidth> values) {
        ByteBuf out = Unpooled.buffer(values.size() * Float.BYTES);
        values.forEach(value -> out.writeFloat(value.bytesPerSecond()));
        return out;
    }

    private static List<Bandwidth> bandwidths(Tlv tlv, int count) throws MalformedException {
        ByteBuf in = tlv.value(count * Float.BYTES);
        List<Bandwidth> values = new ArrayList<>(count);
        while (in.isReadable()) {
            float bytesPerSecond = in.readFloat();
            if (Float.isNaN(bytesPerSecond) || bytesPerSecond < 0) {
                throw new MalformedException("TLV " + tlv.type() + " gives a bandwidth of " + bytesPerSecond);
            }
            values.add(Bandwidth.ofBytesPerSecond(bytesPerSecond));
        }
        return values;
    }

    private final class Reader {
        private final List<IpAddress> local = new ArrayList<>();
        private final List<IpAddress> remote = new ArrayList<>();
        private final LinkAttributes.Builder attributes = LinkAttributes.builder();
        private int localId;
        private int remoteId;

        void read(LinkField field, Tlv tlv) throws MalformedException {
            switch (field) {
                case IDENTIFIERS -> {
                    ByteBuf in = tlv.value(2 * Integer.BYTES);
                    localId = in.readInt();
                    remoteId = in.readInt();
                }
                case LOCAL_IPV4 -> local.addAll(ipv4Addresses(tlv));
                case REMOTE_IPV4 -> remote.addAll(ipv4Addresses(tlv));
                case LOCAL_IPV6 -> local.add(tlv.ipv6());
                case REMOTE_IPV6 -> remote.add(tlv.ipv6());
                case ADMIN_GROUPS -> attributes.adminGroups(word(tlv));
                case MAXIMUM_BANDWIDTH -> attributes.maximum(bandwidths(tlv, 1).getFirst());
                case RESERVABLE_BANDWIDTH ->
                    attributes.reservable(bandwidths(tlv, 1).getFirst());
                case UNRESERVED_BANDWIDTH -> attributes.unreserved(bandwidths(tlv, LinkAttributes.PRIORITIES));
                case TE_METRIC -> attributes.teMetric(readTeMetric(tlv));
                case DELAY -> attributes.delayUs(word(tlv) & MAX_24_BITS).delayAnomalous((word(tlv) & ANOMALOUS) != 0);
                case DELAY_VARIATION -> {
                    // RFC 7471 section 4.3.4 and RFC 8570 section 4.3: zero means that it has not been measured.
                    int variationUs = word(tlv) & MAX_24_BITS;
                    if (variationUs != 0) {
                        attributes.delayVariationUs(variationUs);
                    }
                }
                case RTM -> attributes.rtm(RtmCapability.decode(tlv.value()));
            }
        }

        /** Leaves out 0.0.0.0, which stands for "none" on a broadcast link (RFC 3630 section 2.5.4). */
        private List<Ipv4Address> ipv4Addresses(Tlv tlv) throws MalformedException {
            List<Ipv4Address> addresses = LinkTlvs.this == OSPF ? tlv.ipv4List() : List.of(tlv.ipv4());
            return addresses.stream()
                    .filter(address -> !address.isUnspecified())
                    .toList();
        }

        /** Producers that followed drafts of RFC 7752 send IS-IS's three octets in BGP-LS too. */
        private long readTeMetric(Tlv tlv) throws MalformedException {
            boolean narrow = LinkTlvs.this == ISIS || (LinkTlvs.this == BGP_LS && tlv.length() == 3);
            return narrow ? tlv.value(3).readUnsignedMedium() : Integer.toUnsignedLong(word(tlv));
        }

        private static int word(Tlv tlv) throws MalformedException {
            return tlv.value(Integer.BYTES).readInt();
        }

        LinkDescription result() {
            return new LinkDescription(new LinkEnd(local, localId), new LinkEnd(remote, remoteId), attributes.build());
        }
    }
}
