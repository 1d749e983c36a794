package dev.sojourn.dataplane.link;

import dev.sojourn.dataplane.net.IpAddress;

/** A neighbour, and the interface that leads to it. */
public record NextHop(int interfaceIndex, IpAddress address) {}
