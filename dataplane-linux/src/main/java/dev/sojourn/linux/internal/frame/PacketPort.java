package dev.sojourn.linux.internal.frame;

import dev.sojourn.dataplane.frame.FramePort;
import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.linux.internal.time.Stamps;
import io.netty.buffer.ByteBuf;

/** A port, and all that it holds in the kernel. */
final class PacketPort implements FramePort {
    private final FrameWriter writer;
    private final Stamps stamps;
    private final Runnable release;

    PacketPort(FrameWriter writer, Stamps stamps, Runnable release) {
        this.writer = writer;
        this.stamps = stamps;
        this.release = release;
    }

    @Override
    public boolean send(ByteBuf frame) {
        return writer.send(frame);
    }

    @Override
    public boolean sendStamped(ByteBuf frame, long token) {
        return writer.sendStamped(frame, token);
    }

    @Override
    public Timestamping timestamping() {
        return stamps.source();
    }

    @Override
    public String timestampingReason() {
        return stamps.reason();
    }

    @Override
    public void close() {
        release.run();
    }
}
