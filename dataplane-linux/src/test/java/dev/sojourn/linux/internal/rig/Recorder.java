package dev.sojourn.linux.internal.rig;

import dev.sojourn.dataplane.frame.FramePort;
import dev.sojourn.dataplane.frame.FrameReceiver;
import dev.sojourn.dataplane.frame.FrameSelector;
import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.testing.Hex;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A frame port that keeps what it is given. */
public final class Recorder implements FrameReceiver, AutoCloseable {
    /** A frame in hexadecimal, and its stamp. */
    public record Received(String frame, long stampNs) {}

    /** A transmit stamp. */
    public record Sent(long token, long stampNs) {}

    public final List<Received> received = new CopyOnWriteArrayList<>();
    public final List<Sent> sent = new CopyOnWriteArrayList<>();
    public final FramePort port;

    private final Host host;

    public Recorder(Host host, String link, FrameSelector selector) {
        this.host = host;
        port = host.onLoop(
                () -> host.dataplane.framePorts(host.loop).open(host.index(link), selector, Timestamping.AUTO, this));
    }

    public boolean sendStamped(String frame, long token) {
        return host.onLoop(() -> port.sendStamped(Hex.buffer(frame), token));
    }

    /** Waits until this frame has come, and returns all that have. */
    public List<String> upTo(String frame) {
        return Host.patiently()
                .alias("the frame " + frame)
                .until(
                        () -> received.stream().map(Received::frame).toList(),
                        frames -> frames.contains(Wire.hex(frame)));
    }

    @Override
    public void received(ByteBuf frame, long receivedNs) {
        received.add(new Received(ByteBufUtil.hexDump(frame), receivedNs));
    }

    @Override
    public void transmitted(long token, long sentNs) {
        sent.add(new Sent(token, sentNs));
    }

    @Override
    public void close() {
        host.runOnLoop(port::close);
    }
}
