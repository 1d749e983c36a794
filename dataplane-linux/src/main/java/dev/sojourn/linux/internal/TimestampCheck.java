package dev.sojourn.linux.internal;

import dev.sojourn.dataplane.frame.FramePort;
import dev.sojourn.dataplane.frame.FramePorts;
import dev.sojourn.dataplane.frame.FrameReceiver;
import dev.sojourn.dataplane.frame.FrameSelector;
import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.mpls.LabelStackEntry;
import dev.sojourn.linux.internal.forward.LocalLabels;
import dev.sojourn.linux.internal.frame.PacketPorts;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.IoEventLoop;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;

/**
 * Sends labelled frames out of an interface and, over a cable, into another, and sees how they are stamped. It uses the
 * ports that RTM uses, and needs no daemon.
 */
public final class TimestampCheck {
    private static final long INTERVAL_MS = 10;

    // Long enough to learn a hardware clock's rate.
    private static final long WARM_UP_MS = 1000;
    private static final long LAST_FRAME_MS = 2000;

    // The first G-ACh channel type for experiments (RFC 5586 section 10).
    private static final int CHANNEL_HEADER = 0x1000_7FF8;
    private static final int NUMBER = Ethernet.HEADER_LENGTH + 2 * Integer.BYTES;
    private static final int SHORTEST_FRAME = 60;

    /** One interface's part: its source of stamps and why, the frames that it sent or got, and how many were stamped. */
    public record End(String name, Timestamping source, String reason, int frames, int stamped) {}

    /** The sending end, the receiving one if there is one, and the sorted times from one's stamp to the other's. */
    public record Result(List<End> ends, List<Long> delaysNs) {}

    private final IoEventLoop loop;
    private final int count;
    private final Map<Integer, Long> sentNs = new HashMap<>();
    private final Map<Integer, Long> receivedNs = new HashMap<>();
    private final CompletableFuture<Result> result = new CompletableFuture<>();
    private final List<Link> links = new ArrayList<>();
    private final List<FramePort> ports = new ArrayList<>();
    private int sent;

    private TimestampCheck(IoEventLoop loop, int count) {
        this.loop = loop;
        this.count = count;
    }

    /** Checks the hardware or software stamps of the first interface's sending, and of a second one's receiving. */
    public static Result run(List<String> interfaces, Timestamping wanted, int count)
            throws IOException, InterruptedException {
        IoEventLoop loop = LinuxDataplane.newEventLoop("timestamps");
        try (LinuxDataplane dataplane = new LinuxDataplane(loop)) {
            TimestampCheck check = new TimestampCheck(loop, count);
            loop.execute(() -> check.start(dataplane, interfaces, wanted));
            return check.result.get();
        } catch (ExecutionException e) {
            throw new IOException(Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
        } finally {
            loop.shutdownGracefully(0, 0, TimeUnit.SECONDS);
        }
    }

    private void start(LinuxDataplane dataplane, List<String> interfaces, Timestamping wanted) {
        // Not the data plane's own, whose opening would remove the rules of a daemon that is running.
        FramePorts opener = new PacketPorts(loop, dataplane.network(), new LocalLabels(), dataplane.counters());
        try {
            for (String name : interfaces) {
                Link link = dataplane
                        .network()
                        .link(name)
                        .filter(Link::up)
                        .orElseThrow(() -> new IOException("no interface named " + name + " is up; see `ip link`"));
                links.add(link);
                FramePort port = opener.open(
                        link.index(),
                        new FrameSelector.AssociatedChannel(),
                        wanted == Timestamping.HARDWARE ? Timestamping.AUTO : wanted,
                        new Receiver());
                if (port.timestamping() != wanted) {
                    throw new IOException(name + " cannot give hardware timestamps: " + port.timestampingReason()
                            + "; check its software stamps with --software");
                }
                ports.add(port);
            }
            loop.schedule(() -> send(0), WARM_UP_MS, TimeUnit.MILLISECONDS);
        } catch (IOException | RuntimeException e) {
            result.completeExceptionally(e);
        }
    }

    private void send(int number) {
        ByteBuf frame = Unpooled.buffer(SHORTEST_FRAME);
        Ethernet.writeHeader(frame, links.getLast().mac(), links.getFirst().mac(), Ethernet.MPLS);
        frame.writeInt(LabelStackEntry.of(Label.GAL.value(), 0, true, 1))
                .writeInt(CHANNEL_HEADER)
                .writeInt(number);
        if (ports.getFirst().sendStamped(frame.writeZero(SHORTEST_FRAME - frame.writerIndex()), number)) {
            sent++;
        }
        if (number + 1 < count) {
            loop.schedule(() -> send(number + 1), INTERVAL_MS, TimeUnit.MILLISECONDS);
        } else {
            loop.schedule(this::finish, LAST_FRAME_MS, TimeUnit.MILLISECONDS);
        }
    }

    private void finishIfComplete() {
        if (sentNs.size() == count && (links.size() == 1 || receivedNs.size() == count)) {
            finish();
        }
    }

    private void finish() {
        List<End> ends = new ArrayList<>(List.of(end(0, sent, sentNs)));
        if (links.size() > 1) {
            ends.add(end(1, receivedNs.size(), receivedNs));
        }
        List<Long> delaysNs = new ArrayList<>();
        sentNs.forEach((number, leftNs) -> {
            long cameNs = receivedNs.getOrDefault(number, FramePort.NO_STAMP);
            if (leftNs != FramePort.NO_STAMP && cameNs != FramePort.NO_STAMP) {
                delaysNs.add(cameNs - leftNs);
            }
        });
        result.complete(new Result(ends, delaysNs.stream().sorted().toList()));
    }

    private End end(int which, int frames, Map<Integer, Long> stamps) {
        FramePort port = ports.get(which);
        long stamped = stamps.values().stream()
                .filter(stamp -> stamp != FramePort.NO_STAMP)
                .count();
        return new End(links.get(which).name(), port.timestamping(), port.timestampingReason(), frames, (int) stamped);
    }

    private final class Receiver implements FrameReceiver {
        @Override
        public void received(ByteBuf frame, long stampNs) {
            if (frame.readableBytes() >= SHORTEST_FRAME && frame.getInt(NUMBER - Integer.BYTES) == CHANNEL_HEADER) {
                receivedNs.put(Math.floorMod(frame.getInt(NUMBER), count), stampNs);
                finishIfComplete();
            }
        }

        @Override
        public void transmitted(long token, long stampNs) {
            sentNs.put((int) token, stampNs);
            finishIfComplete();
        }
    }
}
