package dev.sojourn.rtm.internal.timing;

import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.Ipv6Address;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.rtm.internal.message.UdpPacket;
import org.jspecify.annotations.Nullable;

/** Finds where a packet goes next. Route lookups allocate, so their answers are kept until the routes change. */
final class Neighbors {
    private static final int SLOT_BITS = 12;
    private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

    private final Network network;
    private final @Nullable Host[] hosts = new Host[1 << SLOT_BITS];
    private int generation = 1;

    /** A unicast destination as seen from one clock port. */
    private static final class Host {
        final int interfaceIndex;
        final long high;
        final long low;
        final IpAddress address;

        int localGeneration;
        boolean local;
        int routeGeneration;

        @Nullable
        NextHop nextHop;

        Host(int interfaceIndex, UdpPacket packet) {
            this.interfaceIndex = interfaceIndex;
            high = packet.destinationHigh();
            low = packet.destinationLow();
            address = packet.isIpv6() ? new Ipv6Address(high, low) : new Ipv4Address((int) low);
        }
    }

    Neighbors(Network network) {
        this.network = network;
    }

    void invalidate() {
        generation++;
    }

    @Nullable
    MacAddress macOf(NextHop nextHop) {
        return network.resolve(nextHop).orElse(null);
    }

    /** The address of the packet's destination, or of the router on this port that leads to it. */
    @Nullable
    MacAddress macOf(Wire wire, UdpPacket packet) {
        Host host = host(wire, packet);
        if (host.nextHop == null || host.routeGeneration != generation) {
            host.nextHop = network.route(host.address)
                    .filter(route -> route.interfaceIndex() == host.interfaceIndex)
                    .orElse(new NextHop(host.interfaceIndex, host.address));
            host.routeGeneration = generation;
        }
        return macOf(host.nextHop);
    }

    /** Whether the packet is for this node itself, or by its scope for nobody beyond the link. */
    boolean staysHere(Wire wire, UdpPacket packet) {
        Host host = host(wire, packet);
        if (host.localGeneration != generation) {
            host.local = host.address.isLinkLocal() || network.isLocal(host.address);
            host.localGeneration = generation;
        }
        return host.local;
    }

    private Host host(Wire wire, UdpPacket packet) {
        int index = wire.link.index();
        long high = packet.destinationHigh();
        long low = packet.destinationLow();
        int slot = (int) ((((high + index) * GOLDEN_RATIO + low) * GOLDEN_RATIO) >>> (Long.SIZE - SLOT_BITS));
        Host host = hosts[slot];
        if (host == null || host.interfaceIndex != index || host.high != high || host.low != low) {
            host = new Host(index, packet);
            hosts[slot] = host;
        }
        return host;
    }
}
