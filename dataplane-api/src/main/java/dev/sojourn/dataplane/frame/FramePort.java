package dev.sojourn.dataplane.frame;

import io.netty.buffer.ByteBuf;

/**
 * Sends and receives on one interface, without allocating. All stamps from the ports of one {@link FramePorts} are on
 * one time scale, whatever clock took them, so any two may be subtracted.
 */
public interface FramePort extends AutoCloseable {
    /** Stands in for a stamp that was not taken, or could not be brought to the common time scale. */
    long NO_STAMP = Long.MIN_VALUE;

    /** Sends the readable bytes, which the caller keeps. Returns false if the kernel refused the frame. */
    boolean send(ByteBuf frame);

    /**
     * Sends, and asks for the time at which the frame leaves the queue. {@link FrameReceiver#transmitted} later gets
     * {@code token} back, at most once and never from within this call; for a frame that the queue drops, never.
     */
    boolean sendStamped(ByteBuf frame, long token);

    /** The source in use: never {@link Timestamping#AUTO}. */
    Timestamping timestamping();

    /** Why that source is in use, in words. */
    String timestampingReason();

    @Override
    void close();
}
