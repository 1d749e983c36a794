package dev.sojourn.igp.internal.isis;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.wire.MalformedException;
import dev.sojourn.igp.internal.wire.Tlv;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What traffic engineering needs from an LSP, or from all fragments of one.
 *
 * @param alias the system that an extended LSP speaks for (RFC 5311 section 4.4)
 * @param areas as hex digits
 * @param adjacencies from TLVs 22 and 222
 * @param attributes from TLVs 23 and 223, which describe links but prove none (RFC 5311 section 4.5)
 * @param prefixes from TLV 135
 */
record LspContents(
        boolean overloaded,
        @Nullable SystemId alias,
        List<String> areas,
        @Nullable Ipv4Address routerId,
        List<IpAddress> addresses,
        List<Neighbor> adjacencies,
        List<Neighbor> attributes,
        List<IpPrefix> prefixes) {

    static final LspContents EMPTY = new Reader().result(false);

    private static final int HAS_SUB_TLVS = 0x40;
    private static final int PREFIX_LENGTH = 0x3F;

    static LspContents read(boolean overloaded, List<Tlv> tlvs, Consumer<MalformedException> faults) {
        Reader reader = new Reader();
        for (Tlv tlv : tlvs) {
            try {
                reader.read(tlv, faults);
            } catch (MalformedException e) {
                faults.accept(e);
            }
        }
        return reader.result(overloaded);
    }

    /** Only fragment 0, which must come first, has a say in the overload bit, the alias and the areas. */
    static LspContents join(List<LspContents> fragments) {
        LspContents zero = fragments.getFirst();
        if (fragments.size() == 1) {
            return zero;
        }
        return new LspContents(
                zero.overloaded,
                zero.alias,
                zero.areas,
                fragments.stream()
                        .map(LspContents::routerId)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null),
                concat(fragments, LspContents::addresses),
                concat(fragments, LspContents::adjacencies),
                concat(fragments, LspContents::attributes),
                concat(fragments, LspContents::prefixes));
    }

    boolean isAdjacentTo(SourceId other) {
        return adjacencies.stream().anyMatch(neighbor -> neighbor.id().equals(other));
    }

    private static <T> List<T> concat(List<LspContents> fragments, Function<LspContents, List<T>> part) {
        return fragments.stream().map(part).flatMap(List::stream).toList();
    }

    private static final class Reader {
        private final List<String> areas = new ArrayList<>();
        private final List<IpAddress> addresses = new ArrayList<>();
        private final List<Neighbor> adjacencies = new ArrayList<>();
        private final List<Neighbor> attributes = new ArrayList<>();
        private final List<IpPrefix> prefixes = new ArrayList<>();
        private @Nullable SystemId alias;
        private @Nullable Ipv4Address routerId;

        void read(Tlv tlv, Consumer<MalformedException> faults) throws MalformedException {
            ByteBuf in = tlv.value();
            switch (tlv.type()) {
                case TlvType.IS_REACHABILITY, TlvType.MT_IS_REACHABILITY ->
                    adjacencies.addAll(Neighbor.read(tlv, faults));
                case TlvType.IS_NEIGHBOR_ATTRIBUTE, TlvType.MT_IS_NEIGHBOR_ATTRIBUTE ->
                    attributes.addAll(Neighbor.read(tlv, faults));
                case TlvType.IS_ALIAS ->
                    alias = SystemId.read(MalformedException.take(in, SystemId.LENGTH + 1, "TLV 24"));
                case TlvType.TE_ROUTER_ID -> routerId = tlv.ipv4();
                case TlvType.IPV6_TE_ROUTER_ID -> addresses.add(tlv.ipv6());
                case TlvType.IPV4_INTERFACE_ADDRESSES -> addresses.addAll(tlv.ipv4List());
                case TlvType.AREA_ADDRESSES -> areas.addAll(TlvType.readAreas(tlv));
                case TlvType.IPV4_REACHABILITY -> {
                    while (in.isReadable()) {
                        prefixes.add(readPrefix(in));
                    }
                }
                default -> {}
            }
        }

        /** RFC 5305 section 4: a metric, a control octet, the significant octets and perhaps sub-TLVs. */
        private static IpPrefix readPrefix(ByteBuf in) throws MalformedException {
            int control =
                    MalformedException.take(in, Integer.BYTES + 1, "TLV 135").getUnsignedByte(Integer.BYTES);
            int length = control & PREFIX_LENGTH;
            if (length > Integer.SIZE) {
                throw new MalformedException("TLV 135 has a prefix of length " + length);
            }
            ByteBuf significant = MalformedException.take(in, Math.ceilDiv(length, Byte.SIZE), "a prefix");
            ByteBuf address = Unpooled.copyInt(0).setBytes(0, significant);
            if ((control & HAS_SUB_TLVS) != 0) {
                int subTlvs = MalformedException.take(in, 1, "a sub-TLV length").readUnsignedByte();
                MalformedException.take(in, subTlvs, "a prefix's sub-TLV list");
            }
            return new IpPrefix(Ipv4Address.read(address), length);
        }

        LspContents result(boolean overloaded) {
            return new LspContents(
                    overloaded,
                    alias,
                    List.copyOf(areas),
                    routerId,
                    List.copyOf(addresses),
                    List.copyOf(adjacencies),
                    List.copyOf(attributes),
                    List.copyOf(prefixes));
        }
    }
}
