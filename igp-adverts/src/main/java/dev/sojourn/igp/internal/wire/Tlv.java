package dev.sojourn.igp.internal.wire;

import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.Ipv6Address;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;

/** A type and its value. The value is a view that nobody writes to or releases. */
public record Tlv(int type, ByteBuf value) {

    public static Tlv of(int type, byte... value) {
        return new Tlv(type, Unpooled.wrappedBuffer(value));
    }

    public static Tlv ofInt(int type, int value) {
        return new Tlv(type, Unpooled.copyInt(value));
    }

    /** A view of its own for each reader. */
    @Override
    public ByteBuf value() {
        return value.slice();
    }

    /** The value of a type that has only one valid length. */
    public ByteBuf value(int length) throws MalformedException {
        if (length() != length) {
            throw new MalformedException("TLV " + type + " has " + length() + " octets instead of " + length);
        }
        return value();
    }

    public int length() {
        return value.readableBytes();
    }

    public Ipv4Address ipv4() throws MalformedException {
        return Ipv4Address.read(value(Integer.BYTES));
    }

    public List<Ipv4Address> ipv4List() throws MalformedException {
        List<Ipv4Address> addresses = new ArrayList<>(1);
        ByteBuf in = value();
        while (in.isReadable()) {
            addresses.add(Ipv4Address.read(MalformedException.take(in, Integer.BYTES, "an address in TLV " + type)));
        }
        return addresses;
    }

    public Ipv6Address ipv6() throws MalformedException {
        return Ipv6Address.read(value(2 * Long.BYTES));
    }
}
