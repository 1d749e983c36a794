package dev.sojourn.rtm.internal.timing;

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
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** A host with the interfaces west and east, on which the test decides when frames and stamps arrive. */
final class FakeHost implements FramePorts, Network {
    static final int WEST = 1;
    static final int EAST = 2;
    static final MacAddress NEIGHBOR = MacAddress.parse("02:00:00:00:00:99");
    static final MacAddress MAC = MacAddress.parse("02:00:00:00:00:01");
    static final IpAddress OWN_ADDRESS = IpAddress.parse("10.0.1.254");

    final Deque<Sent> sent = new ArrayDeque<>();
    final List<Port> ports = new ArrayList<>();
    long nowNs = 1_000_000_000L;
    boolean refusing;
    boolean resolving = true;

    /** A frame that was handed to the kernel; the token is {@link Wire#NO_TOKEN} if no stamp was asked for. */
    record Sent(Port port, byte[] frame, long token) {
        void stamp(long sentNs) {
            if (token != Wire.NO_TOKEN) {
                port.receiver.transmitted(token, sentNs);
            }
        }
    }

    final class Port implements FramePort {
        final int index;
        final FrameSelector selector;
        final FrameReceiver receiver;

        Port(int index, FrameSelector selector, FrameReceiver receiver) {
            this.index = index;
            this.selector = selector;
            this.receiver = receiver;
        }

        @Override
        public boolean send(ByteBuf frame) {
            return sendStamped(frame, Wire.NO_TOKEN);
        }

        @Override
        public boolean sendStamped(ByteBuf frame, long token) {
            return !refusing && sent.add(new Sent(this, ByteBufUtil.getBytes(frame), token));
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
        public void close() {
            ports.remove(this);
        }
    }

    void receive(int index, byte[] frame, long receivedNs) {
        for (Port port : List.copyOf(ports)) {
            if (port.index == index) {
                port.receiver.received(Unpooled.wrappedBuffer(frame.clone()), receivedNs);
            }
        }
    }

    @Override
    public FramePort open(int index, FrameSelector selector, Timestamping timestamping, FrameReceiver receiver)
            throws IOException {
        if (timestamping == Timestamping.HARDWARE) {
            throw new IOException("it has no hardware stamps");
        }
        ports.add(new Port(index, selector, receiver));
        return ports.getLast();
    }

    @Override
    public long nowNs() {
        return nowNs;
    }

    @Override
    public List<Link> links() {
        return List.of(
                new Link(WEST, "west", true, 1500, MAC, List.of()), new Link(EAST, "east", true, 1500, MAC, List.of()));
    }

    @Override
    public boolean isLocal(IpAddress address) {
        return address.equals(OWN_ADDRESS);
    }

    @Override
    public Optional<NextHop> route(IpAddress destination) {
        return Optional.empty();
    }

    @Override
    public Optional<MacAddress> resolve(NextHop neighbor) {
        return resolving ? Optional.of(NEIGHBOR) : Optional.empty();
    }

    @Override
    public void addListener(Listener listener) {}

    @Override
    public void removeListener(Listener listener) {}
}
