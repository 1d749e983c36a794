package dev.sojourn.igp.internal.gap;

import com.google.common.collect.ImmutableListMultimap;
import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.igp.internal.te.RtmCapability;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/**
 * What this node says on a channel.
 *
 * @param applications the TLVs by application ID
 */
public record Advertisement(GapTlv.SourceAddress source, ImmutableListMultimap<Integer, GapTlv> applications) {
    /** The header and the frame check sequence, which an MTU leaves out. */
    private static final int ETHERNET_OVERHEAD = Ethernet.HEADER_LENGTH + 4;

    private static final int RTM_CAPABILITY_TYPE = 0;

    /** An address, and no application yet. */
    public static Advertisement from(IpAddress source) {
        return new Advertisement(GapTlv.SourceAddress.of(source), ImmutableListMultimap.of());
    }

    /** The RTM capability in the TLVs of the application that the operator chose for it. */
    public static Optional<RtmCapability> rtmCapability(List<GapTlv> tlvs) {
        for (GapTlv tlv : tlvs) {
            if (tlv instanceof GapTlv.Opaque(int type, String hex) && type == RTM_CAPABILITY_TYPE) {
                return Optional.of(RtmCapability.decode(Unpooled.wrappedBuffer(ByteBufUtil.decodeHexDump(hex))));
            }
        }
        return Optional.empty();
    }

    /** Adds Ethernet Interface Parameters (RFC 7213 section 4). */
    public Advertisement withEthernet(MacAddress mac, int mtu) {
        return with(Element.ETHERNET, GapTlv.SourceMac.of(mac))
                .with(Element.ETHERNET, new GapTlv.MaxFrameSize(mtu + ETHERNET_OVERHEAD));
    }

    /** Adds the bitmap of RFC 8169 section 4.3.1, for which no application is registered. */
    public Advertisement withRtm(int application, RtmCapability capability) {
        return with(
                application,
                new GapTlv.Opaque(RTM_CAPABILITY_TYPE, HexFormat.of().toHexDigits((byte) capability.octet())));
    }

    private Advertisement with(int application, GapTlv tlv) {
        return new Advertisement(
                source,
                ImmutableListMultimap.<Integer, GapTlv>builder()
                        .putAll(applications)
                        .put(application, tlv)
                        .build());
    }
}
