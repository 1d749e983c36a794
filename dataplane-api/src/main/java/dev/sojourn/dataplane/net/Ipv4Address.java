package dev.sojourn.dataplane.net;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.net.InetAddresses;
import com.google.common.primitives.Ints;
import io.netty.buffer.ByteBuf;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** An IPv4 address, first octet in the top bits. */
public record Ipv4Address(int bits) implements IpAddress {
    public static final Ipv4Address ANY = new Ipv4Address(0);

    private static final int RECENT_BITS = 12;
    /** Threads may race on it, and lose nothing but the sharing. */
    private static final @Nullable Ipv4Address[] RECENT = new Ipv4Address[1 << RECENT_BITS];

    /** Reads four decimal octets. Leading zeros are refused, since some tools take them as octal. */
    public static Ipv4Address parse(String text) {
        checkArgument(
                text.chars().allMatch(c -> c == '.' || (c >= '0' && c <= '9')) && InetAddresses.isInetAddress(text),
                "'%s' is not an IPv4 address",
                text);
        return new Ipv4Address(
                ByteBuffer.wrap(InetAddresses.forString(text).getAddress()).getInt());
    }

    /** An address from the wire. Many LSPs have the same few, so the object of a recent one is used again. */
    public static Ipv4Address of(int bits) {
        int place = bits * 0x9E37_79B9 >>> (Integer.SIZE - RECENT_BITS);
        Ipv4Address recent = RECENT[place];
        if (recent == null || recent.bits != bits) {
            recent = new Ipv4Address(bits);
            RECENT[place] = recent;
        }
        return recent;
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
    public byte[] toBytes() {
        return Ints.toByteArray(bits);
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

    // Written out for the hot path: the generated ones are slow until they are fully optimized.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Ipv4Address that && bits == that.bits;
    }

    @Override
    public int hashCode() {
        return bits;
    }
}
