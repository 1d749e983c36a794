package dev.sojourn.rsvp.internal.neighbor;

import dev.sojourn.dataplane.net.IpDatagram;
import io.netty.buffer.ByteBuf;

/** Where a node's datagrams go. */
public interface Wire {
    /** An empty buffer for a datagram, which may grow beyond {@code capacity}. */
    ByteBuf allocate(int capacity);

    /** Takes over the datagram and its buffer. It may wait for {@link #flush}. */
    void write(IpDatagram datagram);

    void flush();
}
