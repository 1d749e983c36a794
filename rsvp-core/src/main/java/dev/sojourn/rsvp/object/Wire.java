package dev.sojourn.rsvp.object;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.Ipv6Address;
import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;
import java.util.ArrayList;
import java.util.List;

/** Field checks and address handling that the objects share. */
final class Wire {
    private Wire() {}

    static int u8(int value, String field) {
        return unsigned(value, 8, field);
    }

    static int u16(int value, String field) {
        return unsigned(value, 16, field);
    }

    static int unsigned(int value, int bits, String field) {
        unsigned((long) value, bits, field);
        return value;
    }

    static void unsigned(long value, int bits, String field) {
        if (value >>> bits != 0) {
            throw new IllegalArgumentException(field + " " + value + " does not fit in " + bits + " bits");
        }
    }

    static void wholeWords(int length, String field) {
        checkArgument(length % 4 == 0, "%s takes %s octets, not a multiple of 4", field, length);
    }

    static int padded(int length) {
        return (length + 3) & ~3;
    }

    /** The IPv6 form of an object always has the C-Type after that of the IPv4 form. */
    static int cType(IpAddress address, int ipv4CType) {
        return address instanceof Ipv6Address ? ipv4CType + 1 : ipv4CType;
    }

    static IpAddress readAddress(WireReader in, boolean ipv6) throws MalformedObjectException {
        need(in, ipv6 ? 16 : 4);
        return ipv6 ? new Ipv6Address(in.readLong(), in.readLong()) : readIpv4(in);
    }

    static Ipv4Address readIpv4(WireReader in) {
        return Ipv4Address.of(in.readInt());
    }

    static Label readLabel(WireReader in) throws MalformedObjectException {
        int value = need(in, 4).readInt();
        check(isLabel(value), "the label does not fit in 20 bits");
        return new Label(value);
    }

    static boolean isLabel(int value) {
        return value >>> 20 == 0;
    }

    /** Returns the buffer once it is known to hold {@code length} more octets. */
    static WireReader need(WireReader in, int length) throws MalformedObjectException {
        check(in.readableBytes() >= length, "it is too short for its fields");
        return in;
    }

    static void end(WireReader in) throws MalformedObjectException {
        check(!in.isReadable(), "it is longer than its fields");
    }

    static void check(boolean condition, String reason) throws MalformedObjectException {
        if (!condition) {
            throw new MalformedObjectException(reason);
        }
    }

    /** Reads the length octet of an ERO or RRO sub-object and returns its contents. */
    static WireReader subobjectContents(WireReader in) throws MalformedObjectException {
        int length = need(in, 1).readUnsignedByte();
        // RFC 3209 sections 4.3.3 and 4.4.1.
        check(length >= 4 && length % 4 == 0, "a sub-object's length is not a positive multiple of 4");
        return need(in, length - 2).readSlice(length - 2);
    }

    /** Reads the 16-bit length of a TLV, which counts the header but not the padding. */
    static WireReader tlvValue(WireReader in) throws MalformedObjectException {
        int length = need(in, 2).readUnsignedShort() - 4;
        check(length >= 0, "a TLV is shorter than its header");
        return need(in, padded(length)).readSlice(padded(length)).readSlice(length);
    }

    static void writeTlv(WireWriter out, int type, Octets value) {
        out.writeShort(type).writeShort(4 + value.length());
        writePadded(out, value);
    }

    static void writePadded(WireWriter out, Octets value) {
        value.write(out);
        out.writeZero(padded(value.length()) - value.length());
    }

    /** Reads items until the buffer is empty. */
    static <T> List<T> readAll(WireReader in, Reader<T> reader) throws MalformedObjectException {
        List<T> items = new ArrayList<>();
        while (in.isReadable()) {
            items.add(reader.read(in));
        }
        return items;
    }

    static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
        List<T> both = new ArrayList<>(first.size() + second.size());
        both.addAll(first);
        both.addAll(second);
        return both;
    }

    @FunctionalInterface
    interface Reader<T> {
        T read(WireReader in) throws MalformedObjectException;
    }
}
