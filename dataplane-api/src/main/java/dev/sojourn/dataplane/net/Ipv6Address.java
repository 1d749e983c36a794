package dev.sojourn.dataplane.net;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.net.InetAddresses;
import io.netty.buffer.ByteBuf;
import java.net.Inet6Address;
import java.net.InetAddress;

/** An IPv6 address as its first and last eight octets. It has no zone: the interface is always named beside it. */
public record Ipv6Address(long high, long low) implements IpAddress {
    public static final Ipv6Address ANY = new Ipv6Address(0, 0);

    private static final long IPV4_MAPPED = 0xFFFFL << 32;

    public static Ipv6Address parse(String text) {
        checkArgument(
                text.contains(":") && !text.contains("%") && InetAddresses.isInetAddress(text),
                "'%s' is not an IPv6 address",
                text);
        // The JDK turns an IPv4-mapped address into an IPv4 one.
        return switch (IpAddress.of(InetAddresses.forString(text).getAddress())) {
            case Ipv6Address address -> address;
            case Ipv4Address mapped -> new Ipv6Address(0, IPV4_MAPPED | Integer.toUnsignedLong(mapped.bits()));
        };
    }

    public static Ipv6Address read(ByteBuf in) {
        return new Ipv6Address(in.readLong(), in.readLong());
    }

    @Override
    public int length() {
        return 16;
    }

    @Override
    public void write(ByteBuf out) {
        out.writeLong(high).writeLong(low);
    }

    @Override
    public boolean isUnspecified() {
        return high == 0 && low == 0;
    }

    @Override
    public boolean isMulticast() {
        return high >>> 56 == 0xFF;
    }

    @Override
    public boolean isLinkLocal() {
        return high >>> 54 == 0xFE80 >>> 6;
    }

    @Override
    public String toString() {
        InetAddress address = toInetAddress();
        return (address instanceof Inet6Address ? "" : "::ffff:") + InetAddresses.toAddrString(address);
    }
}
