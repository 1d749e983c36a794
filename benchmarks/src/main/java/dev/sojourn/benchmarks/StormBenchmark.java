package dev.sojourn.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.benchmarks.load.Daemon;
import dev.sojourn.benchmarks.load.Generator;
import dev.sojourn.benchmarks.load.Jvm;
import dev.sojourn.benchmarks.load.Labs;
import dev.sojourn.benchmarks.load.Traffic;
import dev.sojourn.cli.internal.lab.Lab;
import dev.sojourn.cli.internal.lab.Poll;
import dev.sojourn.cli.internal.lab.Topology;
import dev.sojourn.cli.internal.measure.ClockError;
import dev.sojourn.cli.internal.measure.SlaveMonitor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a set-up storm at node T does to its Hello adjacencies, and to the PTP that it carries with RTM from master M to
 * slave S. Quiet and stormy turns alternate; in a stormy one the generator sets up and tears down 50,000 LSPs without a
 * pause. It needs root. The argument is the number of rounds.
 *
 * <pre>
 *               H
 *               |
 * M --- B ===== T ===== F --- S
 *               |
 *               Z
 * </pre>
 */
public final class StormBenchmark {
    private static final int LSPS = 50_000;
    private static final int DEFAULT_ROUNDS = 3;
    private static final Duration TURN = Duration.ofSeconds(15);
    private static final Duration LOCK_LIMIT = Duration.ofMinutes(1);
    private static final Topology TOPOLOGY = Labs.parse("""
            config: {hello: {interval: 200ms}}
            nodes:
              - {name: H, router-id: 192.0.2.1, sojourn: false}
              - {name: T, router-id: 192.0.2.2}
              - {name: Z, router-id: 192.0.2.3, sojourn: false}
              - {name: B, router-id: 192.0.2.4, config: {timing: [{port: to-m, lsp: timing, peer: 192.0.2.5}]}}
              - {name: F, router-id: 192.0.2.5, config: {timing: [{port: to-s, lsp: timing, peer: 192.0.2.4}]}}
              - {name: M, ptp4l: {options: {masterOnly: 1}}}
              - {name: S, ptp4l: {options: {slaveOnly: 1}}}
            links:
              - {subnet: 10.0.1.0/24, ends: {H: {}, T: {}}}
              - {subnet: 10.0.2.0/24, ends: {T: {}, Z: {}}}
              - {subnet: 10.0.3.0/24, ends: {M: {}, B: {}}}
              - {subnet: 10.0.4.0/24, ends: {B: {rtm: two-step}, T: {rtm: two-step}}}
              - {subnet: 10.0.5.0/24, ends: {T: {rtm: two-step}, F: {rtm: two-step}}}
              - {subnet: 10.0.6.0/24, ends: {F: {}, S: {}}}
            """);

    private final List<ClockError> quiet = new ArrayList<>();
    private final List<ClockError> stormy = new ArrayList<>();
    private long setUps;
    private long stormNs;

    private StormBenchmark() {}

    public static void main(String[] args) {
        int rounds = args.length > 0 ? Integer.parseInt(args[0]) : DEFAULT_ROUNDS;
        StormBenchmark benchmark = new StormBenchmark();
        try (Lab lab = Labs.up(TOPOLOGY);
                SlaveMonitor slave = SlaveMonitor.attach(lab.site("S"), TOPOLOGY.node("S"));
                Generator generator = new Generator(lab, Traffic.PLAIN)) {
            new Daemon(lab.site("B")).run("lsp add timing --to 192.0.2.5 --rtm --bidirectional --wait");
            if (!Poll.until(LOCK_LIMIT, () -> !ClockError.of(slave.samples()).isEmpty())) {
                throw new IllegalStateException("no PTP reached the slave");
            }
            for (int round = 0; round < rounds; round++) {
                benchmark.round(generator, slave);
            }
            benchmark.report(Duration.ofNanos(TURN.toNanos() * rounds));
            System.out.printf(
                    "The longest pause in signalling was %,d ms.%n",
                    generator.tally().longestWaitMs());
            System.out.printf(
                    "T was resident in %.0f MB at most.%n",
                    Jvm.megabytes(new Daemon(lab.site("T")).jvm().peakResidentBytes()));
            Stream.of("B", "T", "F").forEach(node -> reportHellos(new Daemon(lab.site(node))));
        }
    }

    private void round(Generator generator, SlaveMonitor slave) {
        slave.clear();
        generator.hold(TURN);
        quiet.addAll(ClockError.of(slave.samples()));
        slave.clear();
        long startNs = System.nanoTime();
        while (System.nanoTime() - startNs < TURN.toNanos()) {
            generator.setUp(LSPS);
            generator.tearDown();
            setUps += LSPS;
        }
        stormNs += System.nanoTime() - startNs;
        stormy.addAll(ClockError.of(slave.samples()));
    }

    private void report(Duration quietTime) {
        System.out.printf("The storms set up and tore down %,.0f LSPs a second.%n", setUps * 1e9 / stormNs);
        print("Quiet", quiet, quietTime.toNanos());
        print("Storm", stormy, stormNs);
        System.out.printf(
                "The 95th percentile in a storm is %.2f times the quiet one.%n",
                ClockError.percentileUs(stormy, 95) / ClockError.percentileUs(quiet, 95));
    }

    private static void print(String title, List<ClockError> errors, long timeNs) {
        System.out.printf(
                "%s: %.1f Syncs a second; error p50 %.1f us, p95 %.1f us, largest %.1f us%n",
                title,
                errors.size() * 1e9 / timeNs,
                ClockError.percentileUs(errors, 50),
                ClockError.percentileUs(errors, 95),
                ClockError.percentileUs(errors, 100));
    }

    /** The generator's two ends speak no Hello. */
    private static void reportHellos(Daemon daemon) {
        for (JsonNode neighbor : daemon.get("/v1/neighbors")) {
            if (neighbor.at("/hello/received").asLong() > 0) {
                System.out.printf(
                        "Hello from %s to %s: %s, %d flaps, %,d received%n",
                        daemon.site().name(),
                        neighbor.required("address").asText(),
                        neighbor.required("state").asText(),
                        neighbor.requiredAt("/hello/flaps").asLong(),
                        neighbor.requiredAt("/hello/received").asLong());
            }
        }
    }
}
