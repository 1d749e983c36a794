package dev.sojourn.linux.internal.sys;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import java.util.Optional;

/** IP addresses as the kernel takes and gives them. */
public final class Addresses {
    private Addresses() {}

    public static int family(IpAddress address) {
        return address instanceof Ipv4Address ? Abi.AF_INET : Abi.AF_INET6;
    }

    /** The address with these octets, if there are 4 or 16. */
    public static Optional<IpAddress> of(byte[] octets) {
        return octets.length == 4 || octets.length == 16 ? Optional.of(IpAddress.of(octets)) : Optional.empty();
    }

    /** A 16-bit number as it must be stored to lie in memory in network order. */
    public static short networkOrder(int value) {
        return ByteOrder.nativeOrder() == ByteOrder.BIG_ENDIAN ? (short) value : Short.reverseBytes((short) value);
    }

    public static void write(MemorySegment to, long offset, IpAddress address) {
        MemorySegment.copy(address.toBytes(), 0, to, JAVA_BYTE, offset, address.length());
    }

    public static IpAddress read(MemorySegment from, long offset, int length) {
        return IpAddress.of(from.asSlice(offset, length).toArray(JAVA_BYTE));
    }
}
