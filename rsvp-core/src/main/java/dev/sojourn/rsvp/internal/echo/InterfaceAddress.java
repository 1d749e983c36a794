package dev.sojourn.rsvp.internal.echo;

import static dev.sojourn.rsvp.internal.echo.MalformedEchoException.require;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv6Address;
import io.netty.buffer.ByteBuf;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A router and one of its interfaces (RFC 8029 sections 3.4 and 3.7).
 *
 * @param address the interface's address; absent where it is unnumbered
 * @param index the index of an unnumbered interface
 */
record InterfaceAddress(IpAddress router, @Nullable IpAddress address, int index) {
    private static final IpAddress ALL_IPV4_ROUTERS = IpAddress.parse("224.0.0.2");
    private static final IpAddress ALL_IPV6_ROUTERS = IpAddress.parse("ff02::2");
    private static final Set<IpAddress> LOOPBACK = Set.of(IpAddress.parse("127.0.0.1"), IpAddress.parse("::1"));

    /** Asks the receiver to check neither interface nor label. */
    static InterfaceAddress allRouters(IpAddress like) {
        return new InterfaceAddress(like instanceof Ipv6Address ? ALL_IPV6_ROUTERS : ALL_IPV4_ROUTERS, null, 0);
    }

    /** Types 1 to 4 are IPv4 numbered and unnumbered, then IPv6 numbered and unnumbered. */
    static InterfaceAddress read(int type, ByteBuf in) throws MalformedEchoException {
        require(type >= 1 && type <= 4, "unknown address type");
        boolean ipv6 = type > 2;
        boolean numbered = type % 2 == 1;
        require(in.isReadable((ipv6 ? 16 : 4) + (ipv6 && numbered ? 16 : 4)), "an address is cut short");
        IpAddress router = RsvpFec.address(in, ipv6);
        return numbered
                ? new InterfaceAddress(router, RsvpFec.address(in, ipv6), 0)
                : new InterfaceAddress(router, null, in.readInt());
    }

    int type() {
        return (router instanceof Ipv6Address ? 3 : 1) + (address == null ? 1 : 0);
    }

    boolean isAllRouters() {
        return router.equals(ALL_IPV4_ROUTERS) || router.equals(ALL_IPV6_ROUTERS);
    }

    /** Whether the upstream router did not know its neighbour's address. */
    boolean isUnknown() {
        return LOOPBACK.contains(router);
    }

    void write(ByteBuf out) {
        router.write(out);
        if (address == null) {
            out.writeInt(index);
        } else {
            address.write(out);
        }
    }
}
