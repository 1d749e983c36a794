package dev.sojourn.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.benchmarks.load.Daemon;
import dev.sojourn.benchmarks.load.Jvm;
import dev.sojourn.benchmarks.load.Labs;
import dev.sojourn.cli.internal.lab.Lab;
import dev.sojourn.cli.internal.lab.Poll;
import dev.sojourn.cli.internal.lab.SojournDaemon;
import dev.sojourn.cli.internal.lab.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * 50,000 LSPs from one ingress, over three real daemons: by {@code lsp import}, then after the ingress is killed, then
 * after it is stopped; whether a neighbour is overrun; and how long listing them keeps the signalling thread from other
 * work. It needs root.
 */
public final class IngressBenchmark {
    private static final int LSPS = 50_000;
    private static final Duration LIMIT = Duration.ofMinutes(2);
    private static final Duration PROBE_GAP = Duration.ofMillis(2);
    private static final Topology TOPOLOGY = Labs.parse("""
            nodes:
              - {name: A, router-id: 192.0.2.1}
              - {name: B, router-id: 192.0.2.2}
              - {name: C, router-id: 192.0.2.3}
            links:
              - {subnet: 10.0.1.0/24, ends: {A: {}, B: {}}}
              - {subnet: 10.0.2.0/24, ends: {B: {}, C: {}}}
            """);

    private final Daemon ingress;
    private final List<Daemon> all;

    private IngressBenchmark(Lab lab) {
        all = Stream.of("A", "B", "C").map(lab::site).map(Daemon::new).toList();
        ingress = all.getFirst();
    }

    public static void main(String[] args) throws IOException {
        try (Lab lab = Labs.up(TOPOLOGY)) {
            IngressBenchmark benchmark = new IngressBenchmark(lab);
            benchmark.importAll();
            benchmark.list("show lsp");
            benchmark.list("show labels");
            lab.site("A").kill(SojournDaemon.NAME);
            benchmark.restart("After SIGKILL");
            lab.site("A").stop(SojournDaemon.NAME);
            benchmark.restart("After SIGTERM");
        }
    }

    private void importAll() throws IOException {
        Stream<String> rows = IntStream.range(0, LSPS).mapToObj("lsp-%d,192.0.2.3,10k"::formatted);
        Path file = Files.write(
                ingress.site().file("lsps.csv"),
                Stream.concat(Stream.of("name,to,bandwidth"), rows).toList());
        long startNs = System.nanoTime();
        ingress.run("lsp import " + file);
        awaitUp("By import", startNs);
    }

    private void restart(String title) {
        long startNs = System.nanoTime();
        TOPOLOGY.node("A").programs().forEach(ingress.site()::start);
        awaitUp(title, startNs);
    }

    private void awaitUp(String title, long startNs) {
        Poll.until(LIMIT, () -> {
            LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
            return ingress.lspsUp("ingress") == LSPS;
        });
        System.out.printf(
                "%s: %,d up after %.1f s, %.0f MB resident at most; so far %d packets dropped at a socket and %d sent again%n",
                title,
                ingress.lspsUp("ingress"),
                (System.nanoTime() - startNs) / 1e9,
                Jvm.megabytes(ingress.jvm().peakResidentBytes()),
                all.stream().mapToLong(Daemon::socketDrops).sum(),
                all.stream().mapToLong(IngressBenchmark::retransmissions).sum());
    }

    private static long retransmissions(Daemon daemon) {
        JsonNode counters = daemon.get("/v1/counters");
        return counters.required("messages").required("retransmissions").asLong();
    }

    /** The signalling thread answers for the neighbours, so the wait for that answer is the wait of a message too. */
    private void list(String command) {
        Daemon transit = all.get(1);
        transit.get("/v1/neighbors");
        long startNs = System.nanoTime();
        CompletableFuture<String> listing = CompletableFuture.supplyAsync(() -> transit.run(command));
        long longestNs = 0;
        while (!listing.isDone()) {
            long askedNs = System.nanoTime();
            transit.get("/v1/neighbors");
            longestNs = Math.max(longestNs, System.nanoTime() - askedNs);
            LockSupport.parkNanos(PROBE_GAP.toNanos());
        }
        System.out.printf(
                "'%s' at the transit node: %,d lines in %.1f s, while other work waited %.0f ms at most%n",
                command, listing.join().lines().count(), (System.nanoTime() - startNs) / 1e9, longestNs / 1e6);
    }
}
