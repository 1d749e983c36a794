package dev.sojourn.rtm.internal.timing;

import dev.sojourn.dataplane.frame.FramePort;
import dev.sojourn.dataplane.link.Link;
import io.netty.buffer.ByteBuf;

/** An open port, with what a sender needs to know of its interface. */
final class Wire {
    /** Passed in place of a token when no transmit stamp is wanted. */
    static final long NO_TOKEN = -1;

    final FramePort port;

    Link link;

    Wire(FramePort port, Link link) {
        this.port = port;
        this.link = link;
    }

    boolean send(ByteBuf frame, long token) {
        return token == NO_TOKEN ? port.send(frame) : port.sendStamped(frame, token);
    }
}
