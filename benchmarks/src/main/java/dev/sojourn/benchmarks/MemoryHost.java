package dev.sojourn.benchmarks;

import dev.sojourn.dataplane.frame.FramePort;
import dev.sojourn.dataplane.frame.FramePorts;
import dev.sojourn.dataplane.frame.FrameReceiver;
import dev.sojourn.dataplane.frame.FrameSelector;
import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.MacAddress;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Stands in for the kernel under a timing node: frames come in by one interface, and those sent are kept in memory. */
final class MemoryHost implements FramePorts, Network {
    static final Link IN = new Link(1, "in", true, 1500, PtpFrames.SOURCE, List.of());
    static final Link OUT = new Link(2, "out", true, 1500, PtpFrames.SOURCE, List.of());

    private static final Optional<MacAddress> NEIGHBOR = Optional.of(PtpFrames.SOURCE);
    private static final int FRAME_CAPACITY = 2048;

    /** The latest frame that the node sent. */
    final ByteBuf sent = Unpooled.buffer(FRAME_CAPACITY);

    private final ByteBuf arriving = Unpooled.buffer(FRAME_CAPACITY);

    private @Nullable FrameReceiver inlet;
    private @Nullable FrameReceiver awaitingStamp;
    private long token;
    private long nowNs;
    private long framesSent;

    /** Hands the node a frame, and then the transmit stamp if it asked for one. */
    void receive(byte[] frame) {
        nowNs += 10_000;
        Objects.requireNonNull(inlet).received(arriving.clear().writeBytes(frame), nowNs - 5_000);
        FrameReceiver waiting = awaitingStamp;
        if (waiting != null) {
            awaitingStamp = null;
            waiting.transmitted(token, nowNs + 2_000);
        }
    }

    long framesSent() {
        return framesSent;
    }

    @Override
    public FramePort open(int index, FrameSelector selector, Timestamping timestamping, FrameReceiver receiver) {
        if (index == IN.index()) {
            inlet = receiver;
        }
        return new Port(receiver);
    }

    @Override
    public long nowNs() {
        return nowNs;
    }

    @Override
    public List<Link> links() {
        return List.of(IN, OUT);
    }

    @Override
    public boolean isLocal(IpAddress address) {
        return false;
    }

    @Override
    public Optional<NextHop> route(IpAddress destination) {
        return Optional.empty();
    }

    @Override
    public Optional<MacAddress> resolve(NextHop neighbor) {
        return NEIGHBOR;
    }

    @Override
    public void addListener(Listener listener) {}

    @Override
    public void removeListener(Listener listener) {}

    private final class Port implements FramePort {
        private final FrameReceiver receiver;

        Port(FrameReceiver receiver) {
            this.receiver = receiver;
        }

        @Override
        public boolean send(ByteBuf frame) {
            sent.clear().writeBytes(frame, frame.readerIndex(), frame.readableBytes());
            framesSent++;
            return true;
        }

        @Override
        public boolean sendStamped(ByteBuf frame, long stampToken) {
            awaitingStamp = receiver;
            token = stampToken;
            return send(frame);
        }

        @Override
        public Timestamping timestamping() {
            return Timestamping.SOFTWARE;
        }

        @Override
        public String timestampingReason() {
            return "simulated";
        }

        @Override
        public void close() {}
    }
}
