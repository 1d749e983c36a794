package dev.sojourn.dataplane.net;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.net.InetAddresses;
import io.netty.buffer.ByteBuf;
import java.nio.ByteBuffer;

/** An IPv4 address, first octet in the top bits. */
public record Ipv4Address(int bits) implements IpAddress {
    public static final Ipv4Address ANY = new Ipv4Address(0);

    /** Reads four decimal octets. Leading zeros are refused, since some tools take them as octal. */
    public static Ipv4Address parse(String text) {
        checkArgument(
                text.chars().allMatch(c -> c == '.' || (c >= '0' && c <= '9')) && InetAddresses.isInetAddress(text),
                "'%s' is not an IPv4 address",
                text);
        return new Ipv4Address(
                ByteBuffer.wrap(InetAddresses.forString(text).getAddress()).getInt());
    }

    public static Ipv4Address read(ByteBuf in) {
        return new Ipv4Address(in.readInt());
    }

    @Override
    public int length() {
        return 4;
    }

    @Override
    public void write(ByteBuf out) {
        out.writeInt(bits);
    }

    @Override
    public boolean isUnspecified() {
        return bits == 0;
    }

    @Override
    public boolean isMulticast() {
        return bits >>> 28 == 0xE;
    }

    @Override
    public boolean isLinkLocal() {
        return bits >>> 16 == 0xA9FE;
    }

    @Override
    public String toString() {
        return (bits >>> 24) + "." + (bits >>> 16 & 0xFF) + "." + (bits >>> 8 & 0xFF) + "." + (bits & 0xFF);
    }
}
