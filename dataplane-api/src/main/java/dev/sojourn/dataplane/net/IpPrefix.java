package dev.sojourn.dataplane.net;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;

/** An address with a prefix length. Host bits are kept, so it also serves as an interface's address. */
public record IpPrefix(IpAddress address, int length) {
    public IpPrefix {
        checkArgument(length >= 0 && length <= address.length() * 8, "/%s is no prefix length for %s", length, address);
    }

    /** The prefix that holds this address alone. */
    public static IpPrefix host(IpAddress address) {
        return new IpPrefix(address, address.length() * 8);
    }

    /** Reads {@code 192.0.2.0/24}; a bare address is a host prefix. */
    public static IpPrefix parse(String text) {
        int slash = text.indexOf('/');
        if (slash < 0) {
            return host(IpAddress.parse(text));
        }
        Integer length = Ints.tryParse(text.substring(slash + 1));
        if (length == null) {
            throw new IllegalArgumentException("'" + text + "' is not a prefix such as 192.0.2.0/24");
        }
        return new IpPrefix(IpAddress.parse(text.substring(0, slash)), length);
    }

    public boolean contains(IpAddress other) {
        if (address instanceof Ipv4Address own && other instanceof Ipv4Address ipv4) {
            return Integer.numberOfLeadingZeros(own.bits() ^ ipv4.bits()) >= length;
        }
        return address.sameFamily(other) && mask(address).equals(mask(other));
    }

    /** The same prefix without host bits. */
    public IpPrefix network() {
        return new IpPrefix(mask(address), length);
    }

    private IpAddress mask(IpAddress any) {
        return switch (any) {
            case Ipv4Address(int bits) -> new Ipv4Address(bits & (int) (topBits(length) >>> 32));
            case Ipv6Address(long high, long low) ->
                new Ipv6Address(high & topBits(length), low & topBits(length - 64));
        };
    }

    private static long topBits(int count) {
        return count <= 0 ? 0 : -1L << Math.max(0, 64 - count);
    }

    @Override
    public String toString() {
        return address + "/" + length;
    }
}
