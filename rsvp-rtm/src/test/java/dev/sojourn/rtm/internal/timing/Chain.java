package dev.sojourn.rtm.internal.timing;

import static dev.sojourn.rtm.internal.timing.FakeHost.EAST;
import static dev.sojourn.rtm.internal.timing.FakeHost.WEST;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.counter.Counter;
import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.rtm.internal.message.Residence;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * RTM nodes in a row, with a master to the west and a slave to the east, joined by one pair. Node {@code i} takes
 * {@code i + 1} microseconds up to the hand-off, and the frame then queues for a hundred times that.
 */
final class Chain implements ProbeListener, AutoCloseable {
    static final IpAddress WEST_END = IpAddress.parse("192.0.2.2");
    static final IpAddress EAST_END = IpAddress.parse("192.0.2.6");
    static final TunnelId EASTWARD = new TunnelId("timing", WEST_END, EAST_END);
    static final TunnelId WESTWARD = EASTWARD.opposite();

    final List<byte[]> atMaster = new ArrayList<>();
    final List<byte[]> atSlave = new ArrayList<>();
    final List<byte[]> labelled = new ArrayList<>();
    final Map<Probe, Residence> answers = new HashMap<>();
    final Map<Probe, Residence> answersByIp = new HashMap<>();

    private final List<FakeHost> hosts = new ArrayList<>();
    private final List<TimingNode> nodes = new ArrayList<>();
    private final List<RtmMode> eastward;
    private final List<RtmMode> westward;

    Chain(RtmMode... modes) {
        this(List.of(modes), List.of(modes));
    }

    Chain(List<RtmMode> eastward, List<RtmMode> westward) {
        this.eastward = eastward;
        this.westward = westward;
        for (int i = 0; i < eastward.size(); i++) {
            hosts.add(new FakeHost());
            nodes.add(new TimingNode(host(i), host(i), this));
        }
        for (int i = 1; i < last(); i++) {
            node(i).configure(new TimingSettings(
                    Map.of("west", Timestamping.AUTO, "east", Timestamping.AUTO), List.of()));
        }
        setClocks(List.of(clock("timing", EAST_END)), List.of(clock("timing", WEST_END)));
        addPair("timing", 100);
    }

    static ClockPort clock(String lsp, IpAddress peer) {
        return clock(lsp, peer, false, Set.of(), ClockPort.ANYWHERE);
    }

    static ClockPort clock(String lsp, IpAddress peer, boolean authenticated, Set<Integer> domains, List<IpPrefix> to) {
        String port = peer.equals(EAST_END) ? "west" : "east";
        Set<ClockPort.Protocol> both = Set.of(ClockPort.Protocol.values());
        return new ClockPort(port, lsp, peer, null, Timestamping.AUTO, both, authenticated, domains, to, 0);
    }

    void setClocks(List<ClockPort> west, List<ClockPort> east) {
        node(0).configure(new TimingSettings(Map.of("east", Timestamping.AUTO), west));
        node(last()).configure(new TimingSettings(Map.of("west", Timestamping.AUTO), east));
    }

    /** Node {@code i} takes label {@code base + i} eastward and {@code base + 50 + i} westward. */
    void addPair(String name, int base) {
        TunnelId east = new TunnelId(name, WEST_END, EAST_END);
        for (int i = 0; i <= last(); i++) {
            node(i).put(
                            east,
                            new TimingLsp(
                                    east,
                                    eastward.get(i),
                                    i == 0 ? null : new Label(base + i),
                                    i == last() ? null : hop(EAST, base + i + 1)));
            node(i).put(
                            east.opposite(),
                            new TimingLsp(
                                    east.opposite(),
                                    westward.get(i),
                                    i == last() ? null : new Label(base + 50 + i),
                                    i == 0 ? null : hop(WEST, base + 49 + i)));
        }
    }

    static TimingLsp.Downstream hop(int interfaceIndex, int label) {
        return new TimingLsp.Downstream(new NextHop(interfaceIndex, IpAddress.parse("10.0.0.1")), new Label(label), 1);
    }

    int last() {
        return eastward.size() - 1;
    }

    FakeHost host(int i) {
        return hosts.get(i);
    }

    TimingNode node(int i) {
        return nodes.get(i);
    }

    TimingReport.TunnelState state(int i, TunnelId tunnel) {
        return node(i).report(tunnel::equals).tunnels().getFirst();
    }

    /** What all nodes together should report, given their modes. */
    static long residenceNs(List<RtmMode> modes) {
        return IntStream.range(0, modes.size())
                .mapToLong(i -> handOffNs(i) + (modes.get(i) == RtmMode.TWO_STEP ? queueNs(i) : 0))
                .sum();
    }

    static long handOffNs(int i) {
        return 1000L * (i + 1);
    }

    static long queueNs(int i) {
        return 100 * handOffNs(i);
    }

    void fromMaster(byte[]... frames) {
        Arrays.stream(frames).forEach(frame -> arrive(0, WEST, frame));
        run();
    }

    void fromSlave(byte[]... frames) {
        Arrays.stream(frames).forEach(frame -> arrive(last(), EAST, frame));
        run();
    }

    void arrive(int i, int interfaceIndex, byte[] frame) {
        host(i).receive(interfaceIndex, frame, host(i).nowNs - handOffNs(i));
    }

    /** Delivers frames and stamps until nothing is left to send. */
    void run() {
        while (hosts.stream().anyMatch(host -> !host.sent.isEmpty())) {
            for (int i = 0; i <= last(); i++) {
                FakeHost.Sent sent = host(i).sent.poll();
                if (sent != null) {
                    deliver(i, sent);
                    sent.stamp(host(i).nowNs + queueNs(i));
                }
            }
        }
    }

    private void deliver(int i, FakeHost.Sent sent) {
        boolean east = sent.port().index == EAST;
        if (i == (east ? last() : 0)) {
            (east ? atSlave : atMaster).add(sent.frame());
        } else {
            labelled.add(sent.frame());
            arrive(east ? i + 1 : i - 1, east ? WEST : EAST, sent.frame());
        }
    }

    void pass(Duration time) {
        for (long tick = 0; tick < time.dividedBy(TimingNode.TICK); tick++) {
            nodes.forEach(TimingNode::tick);
        }
    }

    /** The counters of all nodes that are not zero. */
    Map<Counter, Long> drops() {
        Map<Counter, Long> drops = new HashMap<>();
        nodes.forEach(node -> node.counters().snapshot().forEach((counter, n) -> drops.merge(counter, n, Long::sum)));
        drops.values().removeIf(n -> n == 0);
        return drops;
    }

    int waiting() {
        return nodes.stream()
                .mapToInt(node -> node.report(tunnel -> false).waiting())
                .sum();
    }

    @Override
    public void answered(Probe probe, Residence total) {
        answers.put(probe, total);
    }

    @Override
    public void answerByIp(IpAddress ingress, Probe probe, Residence total) {
        assertThat(ingress).isEqualTo(WEST_END);
        answersByIp.put(probe, total);
    }

    @Override
    public void close() {
        nodes.forEach(TimingNode::close);
    }
}
