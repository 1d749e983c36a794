package dev.sojourn.dataplane.net;

import static com.google.common.base.Preconditions.checkArgument;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;

/** An IPv4 or IPv6 address. Parsing never asks a name server. IPv4 sorts before IPv6. */
public sealed interface IpAddress extends Comparable<IpAddress> permits Ipv4Address, Ipv6Address {
    /** Reads an address literal, or throws {@link IllegalArgumentException}. */
    static IpAddress parse(String text) {
        return text.indexOf(':') < 0 ? Ipv4Address.parse(text) : Ipv6Address.parse(text);
    }

    /** The address with these 4 or 16 octets. */
    static IpAddress of(byte[] octets) {
        checkArgument(octets.length == 4 || octets.length == 16, "an IP address has 4 or 16 octets");
        ByteBuffer in = ByteBuffer.wrap(octets);
        return octets.length == 4 ? new Ipv4Address(in.getInt()) : new Ipv6Address(in.getLong(), in.getLong());
    }

    /** The size on the wire, in octets. */
    int length();

    void write(ByteBuf out);

    boolean isUnspecified();

    boolean isMulticast();

    boolean isLinkLocal();

    default boolean sameFamily(IpAddress other) {
        return getClass() == other.getClass();
    }

    default byte[] toBytes() {
        byte[] octets = new byte[length()];
        write(Unpooled.wrappedBuffer(octets).clear());
        return octets;
    }

    default InetAddress toInetAddress() {
        try {
            return InetAddress.getByAddress(toBytes());
        } catch (UnknownHostException e) {
            throw new AssertionError("4 and 16 are both valid lengths", e);
        }
    }

    @Override
    default int compareTo(IpAddress other) {
        if (this instanceof Ipv4Address a && other instanceof Ipv4Address b) {
            return Integer.compareUnsigned(a.bits(), b.bits());
        }
        if (this instanceof Ipv6Address a && other instanceof Ipv6Address b) {
            int high = Long.compareUnsigned(a.high(), b.high());
            return high != 0 ? high : Long.compareUnsigned(a.low(), b.low());
        }
        return length() - other.length();
    }
}
