package dev.sojourn.rtm.internal.message;

import static dev.sojourn.dataplane.internal.InternetChecksum.finish;
import static dev.sojourn.dataplane.internal.InternetChecksum.sum;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import org.jspecify.annotations.Nullable;

/** A view over an unfragmented IPv4 or IPv6 packet that holds a UDP datagram. */
public final class UdpPacket {
    private static final int PROTOCOL_UDP = 17;
    private static final int IPV4_HEADER = 20;
    private static final int IPV6_HEADER = 40;
    private static final int UDP_HEADER = 8;
    private static final int MORE_FRAGMENTS_AND_OFFSET = 0x3FFF;

    /** IPv4 addresses are widened to IPv4-mapped IPv6 addresses, so both families compare alike. */
    private static final long IPV4_MAPPED = 0xFFFFL << 32;

    private ByteBuf buffer = Unpooled.EMPTY_BUFFER;
    private int ip;
    private int udp;
    private int end;
    private boolean ipv6;

    @Nullable
    Defect wrap(ByteBuf buffer, int index, int length) {
        this.buffer = buffer;
        this.ip = index;
        if (length < IPV4_HEADER + UDP_HEADER) {
            return Defect.TRUNCATED;
        }
        int version = buffer.getUnsignedByte(ip) >> 4;
        ipv6 = version == 6;
        if (ipv6 && buffer.getByte(ip + 6) == PROTOCOL_UDP) {
            udp = ip + IPV6_HEADER;
            end = udp + buffer.getUnsignedShort(ip + 4);
        } else if (version == 4
                && buffer.getByte(ip + 9) == PROTOCOL_UDP
                && (buffer.getUnsignedShort(ip + 6) & MORE_FRAGMENTS_AND_OFFSET) == 0) {
            udp = ip + (buffer.getByte(ip) & 0x0F) * 4;
            end = ip + buffer.getUnsignedShort(ip + 2);
        } else {
            return Defect.NOT_TIMING;
        }
        boolean whole = udp >= ip + IPV4_HEADER
                && udp + UDP_HEADER <= end
                && end <= index + length
                && buffer.getUnsignedShort(udp + 4) == end - udp;
        return whole ? null : Defect.TRUNCATED;
    }

    /** Whether this is IPv6 rather than IPv4. */
    public boolean isIpv6() {
        return ipv6;
    }

    /** Whether the destination is a multicast group. */
    public boolean isMulticast() {
        int first = buffer.getUnsignedByte(destination());
        return ipv6 ? first == 0xFF : first >> 4 == 0xE;
    }

    /** Whether the destination is 255.255.255.255. */
    public boolean isBroadcast() {
        return !ipv6 && buffer.getInt(destination()) == -1;
    }

    /** The MAC address of the destination group (RFC 1112 section 6.4, RFC 2464 section 7). */
    public long multicastMac() {
        return ipv6
                ? 0x3333_0000_0000L | (destinationLow() & 0xFFFF_FFFFL)
                : 0x0100_5E00_0000L | (destinationLow() & 0x7F_FFFF);
    }

    /** The upper half of the destination, as an IPv6 or IPv4-mapped address. */
    public long destinationHigh() {
        return high(destination());
    }

    /** The lower half of the destination, as an IPv6 or IPv4-mapped address. */
    public long destinationLow() {
        return low(destination());
    }

    long sourceDigest() {
        return high(source()) * 31 + low(source());
    }

    long destinationDigest() {
        return destinationHigh() * 31 + destinationLow();
    }

    private long high(int address) {
        return ipv6 ? buffer.getLong(address) : 0;
    }

    private long low(int address) {
        return ipv6 ? buffer.getLong(address + 8) : IPV4_MAPPED | buffer.getUnsignedInt(address);
    }

    private int source() {
        return ip + (ipv6 ? 8 : 12);
    }

    private int destination() {
        return ip + (ipv6 ? 24 : 16);
    }

    int sourcePort() {
        return buffer.getUnsignedShort(udp);
    }

    int destinationPort() {
        return buffer.getUnsignedShort(udp + 2);
    }

    void setPorts(int source, int destination) {
        buffer.setShort(udp, source).setShort(udp + 2, destination);
    }

    int payloadIndex() {
        return udp + UDP_HEADER;
    }

    int end() {
        return end;
    }

    /** Moves the end of the datagram, and makes every length field and the IP checksum agree. */
    void setEnd(int newEnd) {
        end = newEnd;
        buffer.setShort(udp + 4, end - udp);
        if (ipv6) {
            buffer.setShort(ip + 4, end - udp);
        } else {
            buffer.setShort(ip + 2, end - ip).setShort(ip + 10, 0);
            buffer.setShort(ip + 10, finish(sum(buffer, ip, udp - ip)));
        }
    }

    /**
     * Verifies the checksums. A sender on a virtual link leaves the UDP checksum to hardware that is
     * not there, with only the pseudo-header summed; that one is finished here.
     */
    boolean settleChecksums() {
        if (!ipv6 && finish(sum(buffer, ip, udp - ip)) != 0) {
            return false;
        }
        if (checksumUnused() || finish(pseudoHeader() + sum(buffer, udp, end - udp)) == 0) {
            return true;
        }
        if (buffer.getUnsignedShort(udp + 6) != (finish(pseudoHeader()) ^ 0xFFFF)) {
            return false;
        }
        updateChecksum();
        return true;
    }

    /** Recomputes the UDP checksum, unless the sender chose to use none. */
    void updateChecksum() {
        if (checksumUnused()) {
            return;
        }
        buffer.setShort(udp + 6, 0);
        int checksum = finish(pseudoHeader() + sum(buffer, udp, end - udp));
        // RFC 768: a computed zero is sent as all ones, since zero means "none".
        buffer.setShort(udp + 6, checksum == 0 ? 0xFFFF : checksum);
    }

    private boolean checksumUnused() {
        return !ipv6 && buffer.getShort(udp + 6) == 0;
    }

    private long pseudoHeader() {
        return sum(buffer, source(), ipv6 ? 32 : 8) + PROTOCOL_UDP + (end - udp);
    }
}
