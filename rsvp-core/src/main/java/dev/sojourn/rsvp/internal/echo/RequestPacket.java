package dev.sojourn.rsvp.internal.echo;

import static dev.sojourn.rsvp.internal.echo.MalformedEchoException.require;

import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.internal.InternetChecksum;
import dev.sojourn.dataplane.mpls.LabelStackEntry;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.Ipv6Address;
import dev.sojourn.dataplane.net.MacAddress;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;

/**
 * The labels, IP header and UDP header around an echo request (RFC 8029 section 4.3).
 *
 * @param stack the label stack entries, top first
 */
record RequestPacket(List<Integer> stack, IpAddress source, int sourcePort, ByteBuf message) {
    private static final IpPrefix IPV4_TARGETS = IpPrefix.parse("127.0.0.0/8");
    private static final IpPrefix IPV6_TARGETS = IpPrefix.parse("::ffff:127.0.0.0/104");
    private static final IpAddress IPV4_TARGET = IpAddress.parse("127.0.0.1");
    private static final IpAddress IPV6_TARGET = IpAddress.parse("::ffff:127.0.0.1");

    private static final int MAX_LABELS = 16;
    private static final int UDP = 17;
    private static final int UDP_HEADER = 8;
    private static final int IPV4_HEADER = 20;
    private static final int IPV6_HEADER = 40;
    private static final int HOP_BY_HOP = 0;
    private static final int DONT_FRAGMENT = 0x4000;
    private static final int FRAGMENT_BITS = 0x3FFF;

    /** The option of RFC 2113. */
    private static final byte[] IPV4_ALERT = {(byte) 0x94, 4, 0, 0};

    /** A hop-by-hop header with the alert for MPLS OAM (RFC 7506) and two octets of padding. */
    private static final byte[] IPV6_ALERT = {UDP, 0, 5, 2, 0, 69, 1, 0};

    /** The IP and UDP headers of a request from this source, in octets. */
    static int overhead(IpAddress source) {
        return UDP_HEADER
                + (source instanceof Ipv6Address ? IPV6_HEADER + IPV6_ALERT.length : IPV4_HEADER + IPV4_ALERT.length);
    }

    /** Reads an Ethernet frame; the message is a view of it. */
    static RequestPacket read(ByteBuf frame) throws MalformedEchoException {
        ByteBuf in = frame.duplicate();
        require(in.isReadable(Ethernet.HEADER_LENGTH), "the frame is cut short");
        boolean more = in.skipBytes(Ethernet.TYPE_OFFSET).readUnsignedShort() == Ethernet.MPLS;
        List<Integer> stack = new ArrayList<>();
        while (more) {
            require(in.isReadable(LabelStackEntry.LENGTH) && stack.size() < MAX_LABELS, "the label stack has no end");
            stack.add(in.readInt());
            more = !LabelStackEntry.isBottom(stack.getLast());
        }
        require(in.isReadable(IPV4_HEADER), "the IP header is cut short");
        boolean ipv6 = in.getUnsignedByte(in.readerIndex()) >> 4 == 6;
        ByteBuf addresses = ipv6 ? readIpv6(in) : readIpv4(in);
        IpAddress source = RsvpFec.address(addresses, ipv6);
        IpAddress destination = RsvpFec.address(addresses, ipv6);
        require((ipv6 ? IPV6_TARGETS : IPV4_TARGETS).contains(destination), "it is not addressed to 127/8");
        require(
                !source.isUnspecified()
                        && !source.isMulticast()
                        && !source.toInetAddress().isLoopbackAddress(),
                "its source cannot be answered");
        int start = in.readerIndex();
        require(in.isReadable(UDP_HEADER), "the UDP header is cut short");
        int length = in.getUnsignedShort(start + 4);
        require(in.getUnsignedShort(start + 2) == EchoPorts.UDP_PORT, "it is for another port");
        require(length >= UDP_HEADER && in.isReadable(length), "the UDP length is wrong");
        boolean unchecked = !ipv6 && in.getShort(start + 6) == 0;
        require(unchecked || udpChecksum(source, destination, in, start, length) == 0, "the UDP checksum is wrong");
        return new RequestPacket(
                stack, source, in.getUnsignedShort(start), in.slice(start + UDP_HEADER, length - UDP_HEADER));
    }

    /** Moves past the header and returns its two addresses. */
    private static ByteBuf readIpv4(ByteBuf in) throws MalformedEchoException {
        int start = in.readerIndex();
        int length = (in.getByte(start) & 0xF) * 4;
        require(in.getUnsignedByte(start) >> 4 == 4 && length >= IPV4_HEADER && in.isReadable(length), "it is not IP");
        require(InternetChecksum.of(in, start, length) == 0, "the IP checksum is wrong");
        require(in.getByte(start + 9) == UDP && (in.getShort(start + 6) & FRAGMENT_BITS) == 0, "it is not whole UDP");
        return in.skipBytes(length).slice(start + 12, 8);
    }

    private static ByteBuf readIpv6(ByteBuf in) throws MalformedEchoException {
        int start = in.readerIndex();
        require(in.isReadable(IPV6_HEADER + UDP_HEADER), "the IP header is cut short");
        int next = in.skipBytes(IPV6_HEADER).getUnsignedByte(start + 6);
        if (next == HOP_BY_HOP) {
            next = in.readUnsignedByte();
            int rest = 6 + 8 * in.readUnsignedByte();
            require(in.isReadable(rest), "the hop-by-hop header is cut short");
            in.skipBytes(rest);
        }
        require(next == UDP, "it is not UDP");
        return in.slice(start + 8, 32);
    }

    /** The Ethernet frame: IP TTL 1, Router Alert, and a destination in 127/8. */
    ByteBuf toFrame(MacAddress to, MacAddress from) {
        boolean ipv6 = source instanceof Ipv6Address;
        IpAddress destination = ipv6 ? IPV6_TARGET : IPV4_TARGET;
        int udpLength = UDP_HEADER + message.readableBytes();
        ByteBuf out = Unpooled.buffer();
        Ethernet.writeHeader(out, to, from, !stack.isEmpty() ? Ethernet.MPLS : ipv6 ? Ethernet.IPV6 : Ethernet.IPV4);
        stack.forEach(out::writeInt);
        int ip = out.writerIndex();
        if (ipv6) {
            out.writeInt(6 << 28)
                    .writeShort(IPV6_ALERT.length + udpLength)
                    .writeByte(HOP_BY_HOP)
                    .writeByte(1);
        } else {
            out.writeShort(0x4600)
                    .writeShort(overhead(source) + message.readableBytes())
                    .writeInt(DONT_FRAGMENT);
            out.writeByte(1).writeByte(UDP).writeShort(0);
        }
        source.write(out);
        destination.write(out);
        int udp = out.writeBytes(ipv6 ? IPV6_ALERT : IPV4_ALERT).writerIndex();
        if (!ipv6) {
            out.setShort(ip + 10, InternetChecksum.of(out, ip, udp - ip));
        }
        out.writeShort(sourcePort)
                .writeShort(EchoPorts.UDP_PORT)
                .writeShort(udpLength)
                .writeShort(0);
        out.writeBytes(message.duplicate());
        int checksum = udpChecksum(source, destination, out, udp, udpLength);
        return out.setShort(udp + 6, checksum == 0 ? 0xFFFF : checksum);
    }

    private static int udpChecksum(IpAddress source, IpAddress destination, ByteBuf packet, int start, int length) {
        ByteBuf addresses = Unpooled.wrappedBuffer(source.toBytes(), destination.toBytes());
        long pseudoHeader = InternetChecksum.sum(addresses, 0, addresses.readableBytes()) + UDP + length;
        return InternetChecksum.finish(pseudoHeader + InternetChecksum.sum(packet, start, length));
    }
}
