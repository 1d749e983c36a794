package dev.sojourn.linux.internal.ip;

import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.Ipv6Address;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/** Reads and writes IPv4 (RFC 791) and IPv6 (RFC 8200) headers, with Router Alert (RFC 2113, RFC 2711). */
final class IpHeaders {
    /** The value of the IPv6 Router Alert option that stands for RSVP (RFC 2711 section 2.1). */
    static final int IPV6_ALERT_VALUE = 1;

    private static final int IPV4_LENGTH = 20;
    private static final int IPV4_ALERT = 0x94;
    private static final int IPV4_MORE_FRAGMENTS = 0x2000;
    private static final int IPV6_LENGTH = 40;
    private static final int IPV6_ALERT = 5;
    private static final int HOP_BY_HOP = 0;

    private static final int EXTENSION_UNIT = 8;

    // Class selector 6, network control (RFC 4594 section 3.2).
    private static final int TRAFFIC_CLASS = 0xC0;

    /** The part of a payload that one packet carries. */
    record Piece(int identification, int offset, int length, boolean more) {
        boolean isFragment() {
            return more || offset > 0;
        }
    }

    private IpHeaders() {}

    /** The length of all headers before the payload. */
    static int length(Envelope envelope, boolean fragment) {
        if (envelope.destination() instanceof Ipv4Address) {
            return IPV4_LENGTH + (envelope.routerAlert() ? 4 : 0);
        }
        return IPV6_LENGTH + (envelope.routerAlert() ? EXTENSION_UNIT : 0) + (fragment ? EXTENSION_UNIT : 0);
    }

    static void write(ByteBuf out, Envelope envelope, int protocol, Piece piece) {
        int headers = length(envelope, piece.isFragment());
        if (envelope.destination() instanceof Ipv4Address) {
            out.writeByte(0x40 | headers / 4).writeByte(TRAFFIC_CLASS).writeShort(headers + piece.length());
            out.writeShort(piece.identification());
            out.writeShort((piece.more() ? IPV4_MORE_FRAGMENTS : 0) | piece.offset() / 8);
            // The kernel fills in the checksum.
            out.writeByte(envelope.ttl()).writeByte(protocol).writeShort(0);
            envelope.source().write(out);
            envelope.destination().write(out);
            if (envelope.routerAlert()) {
                out.writeByte(IPV4_ALERT).writeByte(4).writeShort(0);
            }
            return;
        }
        int afterOptions = piece.isFragment() ? Ipv6Fragments.NEXT_HEADER : protocol;
        out.writeInt(6 << 28 | TRAFFIC_CLASS << 20).writeShort(headers - IPV6_LENGTH + piece.length());
        out.writeByte(envelope.routerAlert() ? HOP_BY_HOP : afterOptions).writeByte(envelope.ttl());
        envelope.source().write(out);
        envelope.destination().write(out);
        if (envelope.routerAlert()) {
            out.writeByte(afterOptions).writeByte(0);
            out.writeByte(IPV6_ALERT).writeByte(2).writeShort(IPV6_ALERT_VALUE);
            out.writeByte(1).writeByte(0); // PadN
        }
        if (piece.isFragment()) {
            out.writeByte(protocol).writeByte(0).writeShort(piece.offset() | (piece.more() ? 1 : 0));
            out.writeInt(piece.identification());
        }
    }

    /** Reads the header, which the kernel has checked, and leaves the buffer at the payload. */
    static Envelope readIpv4(ByteBuf packet, int interfaceIndex) {
        int length = (packet.getByte(0) & 0xF) * 4;
        boolean alert = false;
        for (int at = IPV4_LENGTH; at + 1 < length && packet.getByte(at) != 0; ) {
            int type = packet.getUnsignedByte(at);
            alert |= type == IPV4_ALERT;
            at += type == 1 ? 1 : Math.max(1, packet.getUnsignedByte(at + 1));
        }
        packet.readerIndex(length);
        return new Envelope(
                interfaceIndex,
                new Ipv4Address(packet.getInt(12)),
                new Ipv4Address(packet.getInt(16)),
                null,
                packet.getUnsignedByte(8),
                alert);
    }

    /** Reads a packet that was taken out of forwarding for its Router Alert; null if it is cut short. */
    static @Nullable Envelope readAlertedIpv6(ByteBuf packet, int interfaceIndex) {
        if (packet.readableBytes() < IPV6_LENGTH + EXTENSION_UNIT) {
            return null;
        }
        int length = IPV6_LENGTH + optionsLength(packet, IPV6_LENGTH);
        if (length > packet.readableBytes()) {
            return null;
        }
        int ttl = packet.getUnsignedByte(7);
        Ipv6Address source = Ipv6Address.read(packet.readerIndex(8));
        Ipv6Address destination = Ipv6Address.read(packet);
        packet.readerIndex(length);
        return new Envelope(interfaceIndex, source, destination, null, ttl, true);
    }

    /** What follows the hop-by-hop header of such a packet. */
    static int afterAlert(ByteBuf packet) {
        return packet.getUnsignedByte(IPV6_LENGTH);
    }

    /** Whether the hop-by-hop header at {@code start} holds a Router Alert option. */
    static boolean hasAlert(ByteBuf options, int start) {
        int end = Math.min(options.capacity(), start + optionsLength(options, start));
        for (int at = start + 2; at + 1 < end; ) {
            int type = options.getUnsignedByte(at);
            if (type == IPV6_ALERT) {
                return true;
            }
            at += type == 0 ? 1 : 2 + options.getUnsignedByte(at + 1);
        }
        return false;
    }

    private static int optionsLength(ByteBuf packet, int start) {
        return (packet.getUnsignedByte(start + 1) + 1) * EXTENSION_UNIT;
    }
}
