package dev.sojourn.rsvp.internal.echo;

import dev.sojourn.dataplane.net.IpAddress;
import io.netty.buffer.ByteBuf;

/** Where requests and replies go out. */
public interface EchoPorts {
    /** Requests go to this port, and replies come from it. */
    int UDP_PORT = 3503;

    /** Sends an Ethernet frame, and says whether the kernel took it. */
    boolean sendRequest(int interfaceIndex, ByteBuf frame);

    /** Sends a UDP datagram from {@link #UDP_PORT} by ordinary routing, with TTL 255. */
    void sendReply(Reply reply);

    /** A reply, and the IP header that was asked for. */
    record Reply(IpAddress to, int port, boolean routerAlert, int tos, ByteBuf message) {}
}
