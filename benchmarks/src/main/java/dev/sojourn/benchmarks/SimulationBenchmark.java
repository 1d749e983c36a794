package dev.sojourn.benchmarks;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.sun.management.OperatingSystemMXBean;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.engine.view.LspState;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.internal.sim.SimLink;
import dev.sojourn.rsvp.internal.sim.SimNode;
import dev.sojourn.rsvp.internal.sim.Simulation;
import dev.sojourn.rsvp.internal.sim.Trace;
import dev.sojourn.speaker.internal.log.LogSettings;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Sets up LSPs between random routers of a simulated network, holds them, and cuts the link that carries the most. The
 * arguments are the numbers of routers and of LSPs.
 */
public final class SimulationBenchmark {
    private static final Duration TICK = Duration.ofMillis(1);
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final Duration HOLD = Duration.ofSeconds(45);
    private static final Duration WATCH = Duration.ofSeconds(5);
    private static final Duration SOON = Duration.ofMillis(50);

    private final Simulation sim = new Simulation(1);
    private final Random random = new Random(1);
    private final List<SimNode> routers;
    private final List<Lsp> lsps = new ArrayList<>();
    private long datagrams;

    private record Lsp(SimNode ingress, String name) {}

    /** Two rings through all routers, the second in random order, so each has four links. */
    private SimulationBenchmark(int size) {
        routers = IntStream.range(0, size).mapToObj(i -> sim.node("r" + i)).toList();
        List<SimNode> shuffled = new ArrayList<>(routers);
        Collections.shuffle(shuffled, random);
        for (List<SimNode> ring : List.of(routers, shuffled)) {
            IntStream.range(0, size).forEach(i -> sim.link(ring.get(i), ring.get((i + 1) % size)));
        }
        sim.tap(_ -> datagrams++);
    }

    public static void main(String[] args) {
        new LogSettings(LogSettings.Level.WARN, LogSettings.Format.TEXT).apply();
        new SimulationBenchmark(args.length > 0 ? Integer.parseInt(args[0]) : 1_000)
                .run(args.length > 1 ? Integer.parseInt(args[1]) : 100_000);
    }

    private void run(int count) {
        measure("Set up", () -> setUp(count));
        measure("Held", () -> sim.runFor(HOLD));
        long states = routers.stream().mapToLong(node -> node.engine().size()).sum();
        System.gc();
        long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        System.out.printf(
                "%,d routers, %,d links, %,d LSPs, %,d states; %,d MB of live heap, %,d bytes a state%n",
                routers.size(), sim.links().size(), count, states, heap >> 20, heap / states);

        SimLink busiest = busiestLink();
        measure("Cut and watched", () -> cut(busiest));
        long forwarding = lsps.stream().filter(this::forwards).count();
        System.out.printf("At the end the labels of %,d of %,d LSPs lead to their egress%n", forwarding, count);
        System.exit(forwarding == count ? 0 : 1);
    }

    /** An LSP that is repaired may break again while the other routers follow their new routes, so all are watched. */
    private void cut(SimLink link) {
        List<Lsp> affected =
                lsps.stream().filter(lsp -> trace(lsp).links().contains(link)).toList();
        System.out.printf("Cutting %s, which carries %,d LSPs%n", link, affected.size());
        link.cut();
        long lastBrokenMs = 0;
        long mostBroken = 0;
        for (long ms = 0; ms < WATCH.toMillis(); ms++) {
            long broken = affected.stream().filter(lsp -> !forwards(lsp)).count();
            lastBrokenMs = broken > 0 ? ms + 1 : lastBrokenMs;
            mostBroken = ms >= SOON.toMillis() ? Math.max(mostBroken, broken) : 0;
            sim.runFor(TICK);
        }
        System.out.printf(
                "All of them forward from %,d ms on; after %d ms, at most %d did not%n",
                lastBrokenMs, SOON.toMillis(), mostBroken);
    }

    private void setUp(int count) {
        for (int i = 0; i < count; i++) {
            int from = i % routers.size();
            SimNode egress = routers.get((from + random.nextInt(1, routers.size())) % routers.size());
            Lsp lsp = new Lsp(routers.get(from), "lsp-" + i);
            lsp.ingress()
                    .engine()
                    .add(LspDefinition.builder(lsp.name(), egress.routerId()).build());
            lsps.add(lsp);
        }
        runUntil(() -> count
                == routers.stream()
                        .mapToInt(node -> node.engine().count(Role.INGRESS, LspState.UP))
                        .sum());
    }

    private SimLink busiestLink() {
        Multiset<SimLink> load = HashMultiset.create();
        lsps.forEach(lsp -> load.addAll(trace(lsp).links()));
        return Collections.max(sim.links(), Comparator.comparingInt(load::count));
    }

    private Trace trace(Lsp lsp) {
        return sim.trace(lsp.ingress(), lsp.ingress().lsp(lsp.name()));
    }

    private boolean forwards(Lsp lsp) {
        LspView view = lsp.ingress().lsp(lsp.name());
        return view.isUp() && sim.trace(lsp.ingress(), view).delivered();
    }

    /** Looks once a millisecond, since looking costs more than an event does. */
    private void runUntil(BooleanSupplier condition) {
        long endNs = sim.nowNs() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (sim.nowNs() > endNs) {
                throw new IllegalStateException("the network did not converge within " + PATIENCE);
            }
            sim.runFor(TICK);
        }
    }

    private void measure(String what, Runnable phase) {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        long startNs = sim.nowNs();
        long startCpuNs = system.getProcessCpuTime();
        long before = datagrams;
        phase.run();
        System.out.printf(
                "%s: %,d ms of simulated time, %,d datagrams, %.1f s of CPU%n",
                what,
                Duration.ofNanos(sim.nowNs() - startNs).toMillis(),
                datagrams - before,
                (system.getProcessCpuTime() - startCpuNs) / 1e9);
    }
}
