package dev.sojourn.rsvp.internal.sim;

import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.rsvp.internal.engine.RsvpEngine;
import dev.sojourn.rsvp.internal.engine.config.EgressLabel;
import dev.sojourn.rsvp.internal.engine.config.Hop;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.neighbor.NeighborConfig;
import dev.sojourn.rsvp.internal.neighbor.RefreshReductionConfig;
import dev.sojourn.rsvp.internal.neighbor.hello.HelloConfig;
import dev.sojourn.rsvp.internal.neighbor.hello.RestartConfig;
import dev.sojourn.rsvp.internal.neighbor.integrity.Algorithm;
import dev.sojourn.rsvp.internal.neighbor.integrity.IntegrityPolicy;
import dev.sojourn.rsvp.internal.neighbor.integrity.Key;
import dev.sojourn.rsvp.internal.neighbor.integrity.KeyChain;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A random network with random LSPs, put through a storm of faults and then held to the {@link Invariants}. The seed
 * decides everything, and a failure names it.
 */
public final class FaultScenario {
    /** Lets another module add its own extension and invariant. */
    public interface Variant {
        Variant NONE = new Variant() {};

        default void equip(Simulation sim) {}

        default void adorn(SimNode ingress, LspDefinition.Builder lsp) {}

        default void check(Simulation sim) {}
    }

    static final Bandwidth LINK_BANDWIDTH = Bandwidth.parse("100M");
    /** Longer than the longest lifetime, restart time, recovery time and retry interval together. */
    private static final Duration CALM = Duration.ofMinutes(12);

    private static final Duration NEIGHBORS_FORGOTTEN = Duration.ofMinutes(7);

    private final Simulation sim;
    private final RandomGenerator random;
    private final Variant variant;
    private final Map<String, Planned> planned = new TreeMap<>();
    private final List<String> log = new ArrayList<>();
    private final boolean unnumbered;
    private int nextLsp;

    /** An LSP that the operator wants. */
    record Planned(SimNode ingress, LspDefinition definition, List<SimLink> strictPath) {}

    private FaultScenario(long seed, Variant variant) {
        sim = new Simulation(seed);
        random = new SplittableRandom(~seed);
        this.variant = variant;
        unnumbered = random.nextInt(3) == 0;
    }

    /** The seeds to run: {@code -Dsojourn.seed=N} for one, {@code -Dsojourn.seeds=N} for the first N. */
    public static LongStream seeds(int usually) {
        Long one = Long.getLong("sojourn.seed");
        return one != null ? LongStream.of(one) : LongStream.rangeClosed(1, Long.getLong("sojourn.seeds", usually));
    }

    public static void run(long seed, Variant variant) {
        FaultScenario scenario = new FaultScenario(seed, variant);
        try {
            scenario.play();
        } catch (AssertionError | RuntimeException failure) {
            throw new AssertionError(
                    "seed %d failed at %d s; repeat it with -Dsojourn.seed=%d%n%s%n%s"
                            .formatted(seed, scenario.seconds(), seed, failure, String.join("\n", scenario.log)),
                    failure);
        }
    }

    private void play() {
        build();
        variant.equip(sim);
        for (int count = random.nextInt(6, 16); count > 0; count--) {
            addLsp();
        }
        sim.runFor(Duration.ofSeconds(10));
        storm();
        sim.runFor(CALM);
        Invariants.converged(sim, planned.values());
        variant.check(sim);
        planned.forEach((name, lsp) -> lsp.ingress().engine().delete(name));
        sim.runFor(NEIGHBORS_FORGOTTEN);
        Invariants.nothingLeft(sim);
    }

    /** A ring with chords, whose nodes differ in what they speak. */
    private void build() {
        List<SimNode> nodes = IntStream.range(0, random.nextInt(4, 9))
                .mapToObj(i -> sim.node(Character.toString('A' + i)))
                .toList();
        for (SimNode node : nodes) {
            Duration refresh = Duration.ofSeconds(random.nextInt(5, 31));
            EgressLabel label = pick(List.of(EgressLabel.values()));
            node.configure(settings -> settings.withRefreshInterval(refresh).withEgressLabel(label));
            NeighborConfig config = switch (random.nextInt(8)) {
                case 0 -> NeighborConfig.PLAIN;
                case 1 -> NeighborConfig.DEFAULT.withRefreshReduction(RefreshReductionConfig.OFF);
                case 2 -> NeighborConfig.DEFAULT.withRestart(RestartConfig.OFF);
                case 3 -> NeighborConfig.DEFAULT.withHello(HelloConfig.OFF);
                default -> NeighborConfig.DEFAULT;
            };
            node.configureNeighbors(_ -> config);
        }
        for (int i = 0; i < nodes.size() + nodes.size() / 2; i++) {
            int near = i < nodes.size() ? i : random.nextInt(nodes.size());
            int far = (near + (i < nodes.size() ? 1 : random.nextInt(1, nodes.size()))) % nodes.size();
            connect(nodes.get(near), nodes.get(far));
        }
    }

    private void connect(SimNode one, SimNode other) {
        SimLink link = unnumbered && random.nextBoolean() ? sim.unnumberedLink(one, other) : sim.link(one, other);
        boolean secured = random.nextInt(6) == 0;
        IntegrityPolicy policy = new IntegrityPolicy(
                KeyChain.of(new Key(1, pick(List.of(Algorithm.values())), "secret")), 32, random.nextBoolean());
        for (SimNode node : List.of(one, other)) {
            node.configureInterface(link, settings -> settings.withBandwidth(LINK_BANDWIDTH));
            if (secured) {
                node.configureNeighbors(config -> config.withIntegrity(link.interfaceName(node), policy));
            }
        }
    }

    private void addLsp() {
        SimNode ingress = pick(sim.nodes());
        if (!ingress.isRunning()) {
            return;
        }
        List<SimLink> path = new ArrayList<>();
        List<SimNode> visited = new ArrayList<>(List.of(ingress));
        List<Hop> hops = new ArrayList<>();
        boolean ipv6 = !unnumbered && random.nextInt(4) == 0;
        for (int length = random.nextInt(1, 6); length > 0; length--) {
            SimNode at = visited.getLast();
            List<SimLink> onward = at.links().stream()
                    .filter(link -> !visited.contains(link.peerOf(at)))
                    .toList();
            if (!onward.isEmpty()) {
                path.add(pick(onward));
                visited.add(path.getLast().peerOf(at));
                hops.add(
                        ipv6
                                ? new Hop.Strict(path.getLast().ipv6Address(visited.getLast()))
                                : path.getLast().hopTo(visited.getLast()));
            }
        }
        boolean routed = random.nextInt(3) == 0;
        int priority = random.nextInt(8);
        SimNode egress = visited.getLast();
        LspDefinition.Builder lsp = LspDefinition.builder(
                        "lsp" + ++nextLsp, ipv6 ? egress.routerIpv6() : egress.routerId())
                .via(routed ? List.of() : hops)
                .bandwidth(randomBandwidth())
                .priorities(priority, priority)
                .bidirectional(random.nextInt(3) == 0)
                .prefixes(
                        random.nextBoolean()
                                ? List.of(new IpPrefix(new Ipv4Address(0xC612_0000 + nextLsp), 32))
                                : List.of());
        variant.adorn(ingress, lsp);
        LspDefinition definition = lsp.build();
        note("add %s over %s%s, %s at %d%s"
                .formatted(
                        definition.name(),
                        visited,
                        routed ? " by routing" : "",
                        definition.bandwidth(),
                        priority,
                        definition.bidirectional() ? ", both ways" : ""));
        planned.put(definition.name(), new Planned(ingress, definition, routed ? List.of() : path));
        ingress.engine().add(definition);
    }

    private Bandwidth randomBandwidth() {
        return new Bandwidth(random.nextInt(5) * 8_000_000L);
    }

    private void storm() {
        for (SimLink link : sim.links()) {
            link.setFaults(new Faults(
                    random.nextDouble(0.3), random.nextDouble(0.2), Duration.ofMillis(random.nextInt(1500))));
        }
        for (int events = random.nextInt(10, 50); events > 0; events--) {
            strike();
            sim.runFor(Duration.ofMillis(random.nextInt(random.nextBoolean() ? 20 : 12_000)));
            Invariants.noLinkIsOverbooked(sim);
        }
        note("the storm ends");
        for (SimLink link : sim.links()) {
            link.setFaults(Faults.NONE);
            link.dropNothing();
            if (!link.isUp()) {
                link.restore();
            }
        }
        sim.nodes().forEach(SimNode::start);
    }

    private void strike() {
        SimLink link = pick(sim.links());
        SimNode node = pick(sim.nodes());
        switch (random.nextInt(8)) {
            case 0, 1 -> {
                note("flap " + link);
                link.cut();
                soon(link::restore);
            }
            case 2 -> {
                note("silence " + node + " on " + link);
                link.drop(packet -> !packet.to().equals(node));
                soon(link::dropNothing);
            }
            case 3, 4 -> restart(node);
            case 5 -> addLsp();
            default -> command();
        }
    }

    private void restart(SimNode node) {
        if (node.isRunning()) {
            boolean cold = random.nextInt(3) == 0;
            note((cold ? "power off " : "kill ") + node);
            if (cold) {
                node.powerOff();
            } else {
                node.crash();
            }
            soon(() -> {
                note("start " + node);
                node.start();
            });
        }
    }

    private void command() {
        Planned lsp = planned.isEmpty() ? null : pick(List.copyOf(planned.values()));
        if (lsp == null || !lsp.ingress().isRunning()) {
            return;
        }
        LspDefinition old = lsp.definition();
        RsvpEngine engine = lsp.ingress().engine();
        switch (random.nextInt(3)) {
            case 0 -> {
                note("delete " + old.name());
                planned.remove(old.name());
                engine.delete(old.name());
            }
            case 1 -> {
                note("reoptimize " + old.name());
                engine.reoptimize(old.name());
            }
            default -> {
                LspDefinition resized = new LspDefinition(
                        old.name(),
                        old.to(),
                        old.via(),
                        randomBandwidth(),
                        old.setupPriority(),
                        old.holdPriority(),
                        old.affinities(),
                        old.bidirectional(),
                        old.prefixes(),
                        old.options());
                note("resize " + old.name() + " to " + resized.bandwidth());
                planned.put(old.name(), new Planned(lsp.ingress(), resized, lsp.strictPath()));
                engine.modify(resized);
            }
        }
    }

    private void soon(Runnable repair) {
        sim.after(Duration.ofMillis(random.nextInt(random.nextBoolean() ? 3_000 : 90_000)), repair);
    }

    private <T> T pick(List<T> among) {
        return among.get(random.nextInt(among.size()));
    }

    private long seconds() {
        return Duration.ofNanos(sim.nowNs()).toSeconds();
    }

    private void note(String event) {
        log.add("%5d s  %s".formatted(seconds(), event));
    }
}
