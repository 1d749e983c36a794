package dev.sojourn.cli.internal.measure;

import dev.sojourn.cli.internal.lab.Program;
import dev.sojourn.cli.internal.lab.Site;
import dev.sojourn.cli.internal.lab.SojournDaemon;
import dev.sojourn.cli.internal.lab.Topology.Hop;
import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpAddress;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;

/** Fills a queue: bursts of 1 to 20 large UDP packets to the neighbour, at random (Poisson) times. */
public record BurstyLoad(IpAddress neighbor, Bandwidth mean, Duration duration, long seed) implements Program {
    static final String NAME = "load";

    private static final int DISCARD_PORT = 9;
    private static final int PAYLOAD_OCTETS = 1400;
    private static final int FRAME_BITS = (PAYLOAD_OCTETS + 8 + 20 + Ethernet.HEADER_LENGTH) * 8;
    private static final int LONGEST_BURST = 20;
    private static final String STARTED = "sending";

    /** The load for the queue at the start of a hop, if there is one. */
    static Optional<BurstyLoad> on(Hop hop, int percent, Duration duration, long seed) {
        return hop.from()
                .queue()
                .map(rate -> new BurstyLoad(
                        hop.to().addresses().getFirst().address(),
                        new Bandwidth(rate.bitsPerSecond() * percent / 100),
                        duration,
                        seed));
    }

    /** Sends until the duration is over. The schedule follows from the seed alone. */
    public void send(PrintWriter out) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        InetSocketAddress target = new InetSocketAddress(neighbor.toInetAddress(), DISCARD_PORT);
        ByteBuffer payload = ByteBuffer.allocateDirect(PAYLOAD_OCTETS);
        double meanGapNs = (1 + LONGEST_BURST) / 2.0 * FRAME_BITS * 1e9 / mean.bitsPerSecond();
        try (DatagramChannel channel = DatagramChannel.open()) {
            out.println(STARTED);
            out.flush();
            long startNs = System.nanoTime();
            for (double dueNs = 0; dueNs < duration.toNanos(); dueNs += meanGapNs * random.nextExponential()) {
                LockSupport.parkNanos(startNs + (long) dueNs - System.nanoTime());
                if (System.nanoTime() - startNs > duration.toNanos()) {
                    return;
                }
                for (int left = random.nextInt(LONGEST_BURST) + 1; left > 0; left--) {
                    channel.send(payload.clear(), target);
                }
            }
        }
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<String> command(Site site) {
        return List.of(
                SojournDaemon.launcher(),
                "lab",
                "load",
                "--to=" + neighbor,
                "--rate=" + mean,
                "--seconds=" + duration.toSeconds(),
                "--seed=" + seed);
    }

    @Override
    public boolean isReady(Site site) {
        return site.log(NAME).contains(STARTED);
    }
}
