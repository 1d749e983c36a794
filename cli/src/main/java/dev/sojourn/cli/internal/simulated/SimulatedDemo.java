package dev.sojourn.cli.internal.simulated;

import dev.sojourn.cli.internal.frame.Table;
import dev.sojourn.cli.internal.measure.ClockError;
import dev.sojourn.cli.internal.measure.Method;
import dev.sojourn.cli.internal.measure.Report;
import dev.sojourn.cli.internal.measure.Sample;
import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.sim.SimLink;
import dev.sojourn.rsvp.internal.sim.SimNode;
import dev.sojourn.rsvp.internal.sim.Simulation;
import dev.sojourn.rtm.internal.message.Residence;
import dev.sojourn.rtm.internal.signal.ActiveLsps;
import dev.sojourn.rtm.internal.signal.RtmExtension;
import dev.sojourn.rtm.internal.signal.RtmPolicy;
import dev.sojourn.rtm.internal.signal.RtmRequest;
import dev.sojourn.rtm.internal.signal.RtmSetEncoding;
import dev.sojourn.rtm.internal.signal.RtmStatus;
import dev.sojourn.rtm.internal.signal.TeKnowledge;
import dev.sojourn.rtm.internal.timing.ClockPort;
import dev.sojourn.rtm.internal.timing.Probe;
import dev.sojourn.rtm.internal.timing.ProbeListener;
import dev.sojourn.rtm.internal.timing.RtmMode;
import dev.sojourn.rtm.internal.timing.TimingNode;
import dev.sojourn.rtm.internal.timing.TimingSettings;
import dev.sojourn.speaker.internal.document.Json;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Figure 6 of RFC 8169 in the simulation. */
public final class SimulatedDemo {
    /** Says what the figures are, and are not. */
    public static final String NOTICE = """
            SIMULATED: without root there are no network namespaces, so nothing is measured and no plot is written.
            Signalling and RTM are Sojourn's own code; the links, queues, clocks and time are a model.
            For real routers, kernel queues and ptp4l, run the demo as root:  sudo ./sojourn demo
            """;

    private static final String LSP = "timing";
    private static final Duration SYNC_INTERVAL = Duration.ofSeconds(1).dividedBy(16);
    /** Enough to fill the filter of the slave's path delay. */
    private static final int WARM_UP_SYNCS = 10;

    private static final Duration LONGEST_WAIT = Duration.ofMillis(10);

    private final Simulation simulation = new Simulation(8169);
    private final List<SimNode> nodes = simulation.chain("A", "B", "C", "D", "E", "F", "G");
    private final Map<SimNode, SimulatedPorts> ports = new HashMap<>();

    private SimulatedDemo() {}

    /** Signals the LSP pair, and carries PTP through it for this long in virtual time. */
    public static Report run(Duration length) {
        return new SimulatedDemo().measure(length);
    }

    private Report measure(Duration length) {
        SimNode ingress = simulation.node("B");
        SimNode egress = simulation.node("F");
        SimNode master = nodes.getFirst();
        SimNode slave = nodes.getLast();
        addRtm(ingress, List.of(clockPort(ingress, master, egress)));
        addRtm(simulation.node("D"), List.of());
        addRtm(egress, List.of(clockPort(egress, slave, ingress)));
        ingress.engine()
                .add(simulation
                        .lsp(LSP, "B", "C", "D", "E", "F")
                        .bidirectional(true)
                        .option(new RtmRequest())
                        .build());
        simulation.runUntil(() -> ingress.isUp(LSP)
                && egress.lsps().stream().filter(LspView::isUp).count() == 2);
        simulation.settle();

        SimulatedClocks clocks = new SimulatedClocks(
                ports(master),
                master.linkTo(ingress).interfaceIndex(master),
                ports(slave),
                slave.linkTo(egress).interfaceIndex(slave));
        for (int sequence = 0; sequence < WARM_UP_SYNCS + length.dividedBy(SYNC_INTERVAL); sequence++) {
            clocks.sendSync(sequence & 0xFFFF);
            simulation.runFor(SYNC_INTERVAL.dividedBy(2));
            clocks.sendDelayRequest(sequence & 0xFFFF);
            simulation.runFor(SYNC_INTERVAL.dividedBy(2));
        }
        // Without RTM the same packets wait just as long, and nobody corrects them.
        List<Sample> uncorrected = clocks.samples().stream()
                .map(sample -> new Sample(sample.kind(), sample.sentNs(), 0, sample.receivedNs()))
                .toList();
        return new Report(
                List.of(
                        new Report.Turn(Method.UNCORRECTED, ClockError.of(uncorrected)),
                        new Report.Turn(Method.RTM, ClockError.of(clocks.samples()))),
                describe(ingress));
    }

    private void addRtm(SimNode node, List<ClockPort> clockPorts) {
        Map<String, RtmMode> modes = new HashMap<>();
        Map<String, Timestamping> stamps = new HashMap<>();
        for (SimLink link : node.links()) {
            String name = link.interfaceName(node);
            ports(node).congest(link, LONGEST_WAIT);
            if (clockPorts.stream().noneMatch(clock -> clock.port().equals(name))) {
                modes.put(name, RtmMode.TWO_STEP);
                stamps.put(name, Timestamping.SOFTWARE);
            }
        }
        TimingNode timing = new TimingNode(ports(node), node.network(), new NoProbes());
        timing.configure(new TimingSettings(stamps, clockPorts));
        keepTicking(timing);
        node.extend(_ -> new RtmExtension(new RtmPolicy(modes, false, RtmSetEncoding.RFC_5420), TeKnowledge.NONE))
                .onStart(engine -> engine.addListener(new ActiveLsps(timing)));
    }

    private void keepTicking(TimingNode timing) {
        timing.tick();
        simulation.after(TimingNode.TICK, () -> keepTicking(timing));
    }

    private SimulatedPorts ports(SimNode node) {
        return ports.computeIfAbsent(node, _ -> new SimulatedPorts(simulation, node, this::ports));
    }

    private static ClockPort clockPort(SimNode edge, SimNode clock, SimNode peer) {
        return new ClockPort(
                edge.linkTo(clock).interfaceName(edge),
                LSP,
                peer.routerId(),
                null,
                Timestamping.SOFTWARE,
                Set.of(ClockPort.Protocol.PTP),
                false,
                Set.of(),
                ClockPort.ANYWHERE,
                0);
    }

    /** What each node has made of the LSP, in the order that its labels lead through them. */
    private String describe(SimNode ingress) {
        LspView first = ingress.lsp(LSP);
        Table table = new Table("Node", "Role", ">Label in", ">Label out", "RTM", ">TTL to the next RTM node");
        for (SimNode node : simulation.trace(ingress, first).nodes()) {
            LspView lsp = node.engine().lsp(first.key()).orElseThrow();
            Optional<RtmStatus> rtm = lsp.extensionState(RtmStatus.class);
            table.row(
                    node.name(),
                    Json.keyword(lsp.role()),
                    lsp.labelIn().orElse(null),
                    lsp.labelOut().orElse(null),
                    rtm.map(status -> Json.keyword(status.state())).orElse("off"),
                    rtm.map(RtmStatus::ttl).filter(ttl -> ttl > 0).orElse(null));
        }
        StringWriter text = new StringWriter();
        table.print(new PrintWriter(text));
        return text.toString();
    }

    /** The demo sends none. */
    private static final class NoProbes implements ProbeListener {
        @Override
        public void answered(Probe probe, Residence total) {}

        @Override
        public void answerByIp(IpAddress ingress, Probe probe, Residence total) {}
    }
}
