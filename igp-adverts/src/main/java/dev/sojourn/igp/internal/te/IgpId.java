package dev.sojourn.igp.internal.te;

import com.google.common.primitives.Longs;
import dev.sojourn.dataplane.net.Ipv4Address;
import io.netty.buffer.ByteBuf;
import java.util.Arrays;

/**
 * What an IGP calls a node, in the forms of RFC 9552's IGP Router-ID: an OSPF router ID (4 octets), an IS-IS system ID
 * (6), an IS-IS pseudonode (7), or an OSPF designated router's ID followed by its interface address (8).
 */
public record IgpId(long bits, int length) {
    public IgpId {
        if (length < 4 || length == 5 || length > Long.BYTES) {
            throw new IllegalArgumentException("an IGP identifier has 4, 6, 7 or 8 octets, not " + length);
        }
    }

    public static IgpId read(ByteBuf in, int length) {
        long bits = 0;
        for (int i = 0; i < length; i++) {
            bits = (bits << Byte.SIZE) | in.readUnsignedByte();
        }
        return new IgpId(bits, length);
    }

    public static IgpId ospfRouter(Ipv4Address routerId) {
        return new IgpId(Integer.toUnsignedLong(routerId.bits()), Integer.BYTES);
    }

    public static IgpId ospfNetwork(Ipv4Address designatedRouter, Ipv4Address address) {
        return new IgpId(((long) designatedRouter.bits() << Integer.SIZE) | ospfRouter(address).bits, Long.BYTES);
    }

    public byte[] octets() {
        return Arrays.copyOfRange(Longs.toByteArray(bits), Long.BYTES - length, Long.BYTES);
    }

    @Override
    public String toString() {
        return switch (length) {
            case 4 -> new Ipv4Address((int) bits).toString();
            case 6 -> systemId(bits);
            case 7 -> systemId(bits >>> Byte.SIZE) + ".%02x".formatted(bits & 0xFF);
            default -> new Ipv4Address((int) (bits >>> Integer.SIZE)) + ":" + new Ipv4Address((int) bits);
        };
    }

    private static String systemId(long bits) {
        return "%04x.%04x.%04x".formatted(bits >>> 32, (bits >>> 16) & 0xFFFF, bits & 0xFFFF);
    }
}
