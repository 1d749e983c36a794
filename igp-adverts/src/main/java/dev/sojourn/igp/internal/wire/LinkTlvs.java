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
 * Reads and writes the TLVs that describe a link. BGP-LS took their values from IS-IS (RFC 9552 section 5.3.2), so the
 * two differ only in their codes and in the width of the TE metric.
 */
public enum LinkTlvs {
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
        return this == ISIS ? field.isisType : field.bgpType;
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
                case LOCAL_IPV4 -> local.add(tlv.ipv4());
                case REMOTE_IPV4 -> remote.add(tlv.ipv4());
                case LOCAL_IPV6 -> local.add(tlv.ipv6());
                case REMOTE_IPV6 -> remote.add(tlv.ipv6());
                case ADMIN_GROUPS -> attributes.adminGroups(word(tlv));
                case MAXIMUM_BANDWIDTH -> attributes.maximum(bandwidths(tlv, 1).getFirst());
                case RESERVABLE_BANDWIDTH ->
                    attributes.reservable(bandwidths(tlv, 1).getFirst());
                case UNRESERVED_BANDWIDTH -> attributes.unreserved(bandwidths(tlv, LinkAttributes.PRIORITIES));
                // Producers that followed drafts of RFC 7752 send IS-IS's three octets in BGP-LS too.
                case TE_METRIC ->
                    attributes.teMetric(
                            LinkTlvs.this == ISIS || tlv.length() == 3
                                    ? tlv.value(3).readUnsignedMedium()
                                    : Integer.toUnsignedLong(word(tlv)));
                case DELAY -> attributes.delayUs(word(tlv) & MAX_24_BITS).delayAnomalous((word(tlv) & ANOMALOUS) != 0);
                case DELAY_VARIATION -> attributes.delayVariationUs(word(tlv) & MAX_24_BITS);
                case RTM -> attributes.rtm(RtmCapability.decode(tlv.value()));
            }
        }

        private static int word(Tlv tlv) throws MalformedException {
            return tlv.value(Integer.BYTES).readInt();
        }

        LinkDescription result() {
            return new LinkDescription(new LinkEnd(local, localId), new LinkEnd(remote, remoteId), attributes.build());
        }
    }
}
