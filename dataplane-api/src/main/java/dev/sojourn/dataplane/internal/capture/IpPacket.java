package dev.sojourn.dataplane.internal.capture;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.Ipv6Address;
import io.netty.buffer.ByteBuf;
import java.util.Optional;

/**
 * An IPv4 or IPv6 packet.
 *
 * @param protocol what follows the IP header and its extensions
 * @param fragment where the payload lies in its datagram, if it is only a part
 * @param payload without link padding, and shorter than it was sent if the capture cut it
 */
public record IpPacket(
        IpAddress source,
        IpAddress destination,
        int protocol,
        int ttl,
        boolean routerAlert,
        Optional<Fragment> fragment,
        ByteBuf payload) {

    private static final int IPV4_HEADER = 20;
    private static final int IPV4_ROUTER_ALERT = 148;
    private static final int IPV6_HEADER = 40;
    private static final int IPV6_ROUTER_ALERT = 5;
    private static final int HOP_BY_HOP = 0;
    private static final int ROUTING = 43;
    private static final int FRAGMENT = 44;
    private static final int DESTINATION_OPTIONS = 60;

    /** A part of the datagram {@code id} that begins {@code offset} octets into its payload. */
    public record Fragment(int id, int offset, boolean more) {
        private static Optional<Fragment> of(int id, int offset, boolean more) {
            return offset == 0 && !more ? Optional.empty() : Optional.of(new Fragment(id, offset, more));
        }
    }

    /** Reads the packet at the reader index, which stays put. Empty if there is no whole IP header. */
    public static Optional<IpPacket> read(ByteBuf in) {
        ByteBuf packet = in.slice();
        return switch (packet.isReadable(IPV4_HEADER) ? packet.getUnsignedByte(0) >> 4 : 0) {
            case 4 -> readIpv4(packet);
            case 6 -> readIpv6(packet);
            default -> Optional.empty();
        };
    }

    /** This packet's header around the payload of its whole datagram. */
    IpPacket reassembled(ByteBuf whole) {
        return new IpPacket(source, destination, protocol, ttl, routerAlert, Optional.empty(), whole);
    }

    private static Optional<IpPacket> readIpv4(ByteBuf in) {
        int header = (in.getByte(0) & 0x0F) * 4;
        int end = Math.min(in.getUnsignedShort(2), in.writerIndex());
        if (header < IPV4_HEADER || header > end) {
            return Optional.empty();
        }
        boolean alert = false;
        int at = IPV4_HEADER;
        while (at + 1 < header && in.getByte(at) != 0) {
            alert |= in.getUnsignedByte(at) == IPV4_ROUTER_ALERT;
            at += in.getByte(at) == 1 ? 1 : Math.max(2, in.getUnsignedByte(at + 1));
        }
        int word = in.getUnsignedShort(6);
        return Optional.of(new IpPacket(
                new Ipv4Address(in.getInt(12)),
                new Ipv4Address(in.getInt(16)),
                in.getUnsignedByte(9),
                in.getUnsignedByte(8),
                alert,
                Fragment.of(in.getUnsignedShort(4), (word & 0x1FFF) * 8, (word & 0x2000) != 0),
                in.slice(header, end - header)));
    }

    private static Optional<IpPacket> readIpv6(ByteBuf in) {
        int end = Math.min(IPV6_HEADER + in.getUnsignedShort(4), in.writerIndex());
        int next = in.getUnsignedByte(6);
        int at = IPV6_HEADER;
        boolean alert = false;
        Optional<Fragment> fragment = Optional.empty();
        while (fragment.isEmpty() && isExtension(next) && at + 8 <= end) {
            int length = next == FRAGMENT ? 8 : 8 + 8 * in.getUnsignedByte(at + 1);
            if (next == FRAGMENT) {
                int word = in.getUnsignedShort(at + 2);
                fragment = Fragment.of(in.getInt(at + 4), word & ~7, (word & 1) != 0);
            }
            alert |= next == HOP_BY_HOP && hasIpv6RouterAlert(in, at + 2, Math.min(at + length, end));
            next = in.getUnsignedByte(at);
            at += length;
        }
        if (at > end) {
            return Optional.empty();
        }
        return Optional.of(new IpPacket(
                Ipv6Address.read(in.readerIndex(8)),
                Ipv6Address.read(in),
                next,
                in.getUnsignedByte(7),
                alert,
                fragment,
                in.slice(at, end - at)));
    }

    private static boolean isExtension(int header) {
        return header == HOP_BY_HOP || header == ROUTING || header == FRAGMENT || header == DESTINATION_OPTIONS;
    }

    private static boolean hasIpv6RouterAlert(ByteBuf in, int start, int end) {
        int at = start;
        while (at + 1 < end && in.getByte(at) != IPV6_ROUTER_ALERT) {
            at += in.getByte(at) == 0 ? 1 : 2 + in.getUnsignedByte(at + 1);
        }
        return at + 1 < end;
    }
}
