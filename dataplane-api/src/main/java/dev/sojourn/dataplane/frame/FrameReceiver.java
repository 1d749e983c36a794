package dev.sojourn.dataplane.frame;

import io.netty.buffer.ByteBuf;

/** Takes a port's frames and transmit stamps. */
public interface FrameReceiver {
    /**
     * A frame has arrived, from its destination address on, with any VLAN tag in place and without the FCS. The buffer
     * may be changed, but is valid during this call only.
     *
     * @param receivedNs its stamp, or {@link FramePort#NO_STAMP}
     */
    void received(ByteBuf frame, long receivedNs);

    /** The frame that was sent with this token left at {@code sentNs}, which may be {@link FramePort#NO_STAMP}. */
    default void transmitted(long token, long sentNs) {}
}
