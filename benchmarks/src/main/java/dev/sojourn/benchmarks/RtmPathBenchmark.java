package dev.sojourn.benchmarks;

import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rtm.internal.message.Residence;
import dev.sojourn.rtm.internal.timing.ClockPort;
import dev.sojourn.rtm.internal.timing.Probe;
import dev.sojourn.rtm.internal.timing.ProbeListener;
import dev.sojourn.rtm.internal.timing.RtmMode;
import dev.sojourn.rtm.internal.timing.TimingLsp;
import dev.sojourn.rtm.internal.timing.TimingNode;
import dev.sojourn.rtm.internal.timing.TimingSettings;
import dev.sojourn.rtm.internal.timing.TunnelId;
import io.netty.buffer.ByteBufUtil;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;

/**
 * The time and allocation with which one node handles a Sync, its transmit stamp and its Follow_Up, system calls
 * apart. Each node is given what the one before it sent. {@code -p mode=ONE_STEP} measures the other mode.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class RtmPathBenchmark {
    private static final int PAIRS = 1024;
    private static final TunnelId TUNNEL =
            new TunnelId("timing", IpAddress.parse("192.0.2.2"), IpAddress.parse("192.0.2.6"));
    private static final Label LABEL = new Label(100_000);

    /** How the clock sends. */
    public enum Transport {
        ETHERNET,
        UDP_IPV4
    }

    @Param
    public Role role = Role.TRANSIT;

    @Param
    public Transport transport = Transport.ETHERNET;

    @Param("TWO_STEP")
    public RtmMode mode = RtmMode.TWO_STEP;

    private final byte[][] frames = new byte[2 * PAIRS][];
    private MemoryHost host = new MemoryHost();
    private long pairs;

    public static void main(String[] args) throws CommandLineOptionException, RunnerException {
        Jmh.run(RtmPathBenchmark.class, args);
    }

    @Setup
    public void carryTheFramesToTheNode() {
        for (int i = 0; i < frames.length; i++) {
            frames[i] = ByteBufUtil.getBytes(
                    transport == Transport.ETHERNET ? PtpFrames.overEthernet(i) : PtpFrames.overIpv4(i));
        }
        List<Role> path = List.of(Role.INGRESS, Role.TRANSIT, Role.EGRESS);
        for (Role earlier : path.subList(0, path.indexOf(role))) {
            MemoryHost upstream = hostOf(earlier);
            for (int i = 0; i < frames.length; i++) {
                upstream.receive(frames[i]);
                frames[i] = ByteBufUtil.getBytes(upstream.sent);
            }
        }
        host = hostOf(role);
    }

    @Benchmark
    public void syncAndFollowUp() {
        int sync = 2 * (int) (pairs++ % PAIRS);
        host.receive(frames[sync]);
        host.receive(frames[sync + 1]);
    }

    /** A node that dropped its frames would look fast. */
    @TearDown
    public void checkThatAllWasCarried() {
        if (host.framesSent() != 2 * pairs) {
            throw new IllegalStateException(host.framesSent() + " frames left for " + pairs + " pairs");
        }
    }

    private MemoryHost hostOf(Role part) {
        String in = MemoryHost.IN.name();
        String out = MemoryHost.OUT.name();
        TimingSettings settings = switch (part) {
            case INGRESS -> new TimingSettings(Map.of(out, Timestamping.AUTO), clock(in, TUNNEL.to()));
            case TRANSIT -> new TimingSettings(Map.of(in, Timestamping.AUTO, out, Timestamping.AUTO), List.of());
            case EGRESS -> new TimingSettings(Map.of(in, Timestamping.AUTO), clock(out, TUNNEL.from()));
        };
        TimingLsp.Downstream next =
                new TimingLsp.Downstream(new NextHop(MemoryHost.OUT.index(), TUNNEL.to()), LABEL, 1);
        MemoryHost kernel = new MemoryHost();
        TimingNode node = new TimingNode(kernel, kernel, new NoProbes());
        node.configure(settings);
        node.put(
                TUNNEL,
                new TimingLsp(TUNNEL, mode, part == Role.INGRESS ? null : LABEL, part == Role.EGRESS ? null : next));
        return kernel;
    }

    private static List<ClockPort> clock(String port, IpAddress peer) {
        return List.of(new ClockPort(
                port,
                TUNNEL.name(),
                peer,
                null,
                Timestamping.AUTO,
                Set.of(ClockPort.Protocol.PTP),
                false,
                Set.of(),
                ClockPort.ANYWHERE,
                0));
    }

    private static final class NoProbes implements ProbeListener {
        @Override
        public void answered(Probe probe, Residence total) {}

        @Override
        public void answerByIp(IpAddress ingress, Probe probe, Residence total) {}
    }
}
