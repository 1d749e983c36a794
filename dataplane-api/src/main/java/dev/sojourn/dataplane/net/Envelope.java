package dev.sojourn.dataplane.net;

import org.jspecify.annotations.Nullable;

/**
 * The IP header of a datagram, and where it crosses this node's edge.
 *
 * @param interfaceIndex the interface that it came in on, or must leave by; 0 lets the kernel route it
 * @param nextHop the neighbour to hand it to, whatever the route to its destination says; absent on receipt
 */
public record Envelope(
        int interfaceIndex,
        IpAddress source,
        IpAddress destination,
        @Nullable IpAddress nextHop,
        int ttl,
        boolean routerAlert) {}
