package dev.sojourn.dataplane.internal.capture;

import com.google.common.primitives.ImmutableIntArray;
import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.mpls.AssociatedChannelHeader;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.mpls.LabelStackEntry;
import io.netty.buffer.ByteBuf;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What a frame carries.
 *
 * @param etherType for an 802.3 frame, its length
 * @param labels the entries of an MPLS frame's label stack, top first
 * @param data what follows the labels, with any link padding
 */
public record LinkPayload(int etherType, ImmutableIntArray labels, ByteBuf data) {
    /** RFC 5332; GAP uses it on links that are not point-to-point. */
    private static final int MPLS_UPSTREAM_ASSIGNED = 0x8848;

    static LinkPayload of(int etherType, ByteBuf data) {
        ImmutableIntArray.Builder labels = ImmutableIntArray.builder();
        boolean more = etherType == Ethernet.MPLS || etherType == MPLS_UPSTREAM_ASSIGNED;
        while (more && data.isReadable(LabelStackEntry.LENGTH)) {
            int entry = data.readInt();
            labels.add(entry);
            more = !LabelStackEntry.isBottom(entry);
        }
        return new LinkPayload(etherType, labels.build(), data.slice());
    }

    /** The IP packet, under labels or not. */
    public Optional<IpPacket> ip() {
        boolean mayBeIp = etherType == Ethernet.IPV4 || etherType == Ethernet.IPV6 || !labels.isEmpty();
        return mayBeIp ? IpPacket.read(data) : Optional.empty();
    }

    /** The G-ACh channel type, if {@link #data()} begins with an associated channel header under a GAL. */
    public OptionalInt channelType() {
        boolean present = !labels.isEmpty()
                && LabelStackEntry.label(labels.get(labels.length() - 1)) == Label.GAL.value()
                && data.writerIndex() >= AssociatedChannelHeader.LENGTH
                && AssociatedChannelHeader.isHeader(data.getInt(0));
        return present ? OptionalInt.of(AssociatedChannelHeader.channelType(data.getInt(0))) : OptionalInt.empty();
    }
}
