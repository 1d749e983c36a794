package dev.sojourn.igp.internal.bgp;

import dev.sojourn.dataplane.net.IpAddress;
import io.netty.buffer.ByteBuf;

/** TCP, as far as the speaker needs it. Every call, in either direction, is on the speaker's thread. */
public interface Transport {

    /** Starts to connect. The listener hears of the result later, never from within this call. */
    void connect(PeerSettings peer, Listener listener);

    /** An open connection. */
    interface Connection {
        IpAddress localAddress();

        /** Takes over the buffer. */
        void send(ByteBuf octets);

        /** False while so much waits to be sent that nothing should be added. */
        boolean isWritable();

        void close();
    }

    /** Hears what happens to one connection. */
    interface Listener {
        void connected(Connection connection);

        /** The caller keeps the buffer. */
        void received(ByteBuf octets);

        void writable();

        /** The connection has ended, or could not be made. */
        void closed(String reason);
    }
}
