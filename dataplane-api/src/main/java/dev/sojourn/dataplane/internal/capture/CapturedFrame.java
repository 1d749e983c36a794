package dev.sojourn.dataplane.internal.capture;

import com.google.common.collect.ImmutableSet;
import dev.sojourn.dataplane.internal.Ethernet;
import io.netty.buffer.ByteBuf;
import java.time.Instant;
import java.util.Optional;

/**
 * One frame of a capture.
 *
 * @param number counted from 1, as Wireshark does
 * @param linkType the LINKTYPE value that says how the frame begins
 * @param data what was captured; it need not be released
 */
public record CapturedFrame(long number, Instant time, int linkType, ByteBuf data) {
    private static final int NULL = 0;
    private static final int ETHERNET = 1;
    private static final int PPP = 9;
    private static final int RAW = 101;
    private static final int LINUX_COOKED = 113;
    private static final int RAW_IPV4 = 228;
    private static final int RAW_IPV6 = 229;
    private static final int LINUX_COOKED_2 = 276;
    private static final ImmutableSet<Integer> KNOWN =
            ImmutableSet.of(NULL, ETHERNET, PPP, RAW, LINUX_COOKED, RAW_IPV4, RAW_IPV6, LINUX_COOKED_2);

    /** Whether {@link #payload()} can see into frames of this link type. */
    public boolean hasKnownLinkType() {
        return KNOWN.contains(linkType);
    }

    /** What follows the link header and any VLAN tags; empty if the frame is too short or of an unknown type. */
    public Optional<LinkPayload> payload() {
        return switch (linkType) {
            case ETHERNET -> typed(Ethernet.TYPE_OFFSET, Ethernet.HEADER_LENGTH);
            case LINUX_COOKED -> typed(14, 16);
            case LINUX_COOKED_2 -> typed(0, 20);
            case RAW, RAW_IPV4, RAW_IPV6 -> from(Ethernet.IPV4, 0);
            case NULL -> from(Ethernet.IPV4, 4);
            case PPP -> ppp();
            default -> Optional.empty();
        };
    }

    /** The IP packet in this frame, under labels or not. */
    public Optional<IpPacket> ip() {
        return payload().flatMap(LinkPayload::ip);
    }

    private Optional<LinkPayload> typed(int typeOffset, int headerLength) {
        int typeAt = typeOffset;
        for (int at = headerLength; at <= data.writerIndex(); at += Ethernet.VLAN_TAG_LENGTH) {
            int type = data.getUnsignedShort(typeAt);
            if (type != Ethernet.VLAN && type != Ethernet.SERVICE_VLAN) {
                return from(type, at);
            }
            typeAt = at + 2;
        }
        return Optional.empty();
    }

    private Optional<LinkPayload> ppp() {
        if (data.writerIndex() < 4) {
            return Optional.empty();
        }
        int at = data.getUnsignedShort(0) == 0xFF03 ? 2 : 0;
        return switch (data.getUnsignedShort(at)) {
            case 0x0021, 0x0057 -> from(Ethernet.IPV4, at + 2);
            case 0x0281 -> from(Ethernet.MPLS, at + 2);
            default -> Optional.empty();
        };
    }

    /** Link types without an EtherType say IPv4 for both versions, and the packet itself decides. */
    private Optional<LinkPayload> from(int type, int at) {
        if (at >= data.writerIndex()) {
            return Optional.empty();
        }
        boolean ipv6 = type == Ethernet.IPV4 && data.getUnsignedByte(at) >> 4 == 6;
        return Optional.of(LinkPayload.of(ipv6 ? Ethernet.IPV6 : type, data.slice(at, data.writerIndex() - at)));
    }
}
