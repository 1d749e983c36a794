package dev.sojourn.benchmarks;

import dev.sojourn.benchmarks.load.Daemon;
import dev.sojourn.benchmarks.load.Generator;
import dev.sojourn.benchmarks.load.Jvm;
import dev.sojourn.benchmarks.load.Labs;
import dev.sojourn.benchmarks.load.Traffic;
import dev.sojourn.cli.internal.lab.Lab;
import java.time.Duration;

/**
 * A transit node with 500,000 LSPs and refresh reduction, beside one with 50,000: what each LSP costs, what keeping them
 * costs, and what is left once they are deleted. It needs root. The argument is the number of refresh intervals to hold
 * them for; the default is longer than state lives without a refresh.
 */
public final class HoldBenchmark {
    private static final int FEW = 50_000;
    private static final int MANY = 500_000;
    private static final int DEFAULT_INTERVALS = 6;
    /** For the last acknowledgements, so that nothing is kept for retransmission. */
    private static final Duration SETTLING = Duration.ofSeconds(1);

    private static final Duration REST = Duration.ofSeconds(25);

    private final Daemon transit;
    private final Jvm jvm;
    private final Generator generator;
    private final long emptyResidentBytes;
    private final long emptyLiveBytes;

    /** What one LSP adds to a node that has none. */
    private record Cost(double micros, double residentBytes, double liveBytes) {}

    private HoldBenchmark(Lab lab, Generator generator) {
        this.generator = generator;
        transit = new Daemon(lab.site("T"));
        jvm = transit.jvm();
        emptyResidentBytes = jvm.residentBytes();
        emptyLiveBytes = jvm.liveHeapBytes();
    }

    public static void main(String[] args) {
        int intervals = args.length > 0 ? Integer.parseInt(args[0]) : DEFAULT_INTERVALS;
        Cost few;
        try (Lab lab = Labs.transit(Traffic.REFRESH_REDUCTION);
                Generator generator = new Generator(lab, Traffic.REFRESH_REDUCTION)) {
            few = new HoldBenchmark(lab, generator).setUp(FEW);
        }
        try (Lab lab = Labs.transit(Traffic.REFRESH_REDUCTION);
                Generator generator = new Generator(lab, Traffic.REFRESH_REDUCTION)) {
            HoldBenchmark benchmark = new HoldBenchmark(lab, generator);
            Cost many = benchmark.setUp(MANY);
            System.out.printf(
                    "Each of the %,d takes %.2f times the time, %.2f times the resident memory and %.2f times the heap%n",
                    MANY,
                    many.micros / few.micros,
                    many.residentBytes / few.residentBytes,
                    many.liveBytes / few.liveBytes);
            benchmark.hold(Traffic.REFRESH_INTERVAL.multipliedBy(intervals));
            benchmark.delete();
        }
    }

    private Cost setUp(int lsps) {
        double cpuBefore = jvm.cpuSeconds();
        Duration took = generator.setUp(lsps);
        double cpu = jvm.cpuSeconds() - cpuBefore;
        generator.hold(SETTLING);
        Cost cost = new Cost(
                took.toNanos() / 1e3 / lsps,
                (double) (jvm.peakResidentBytes() - emptyResidentBytes) / lsps,
                (double) (jvm.liveHeapBytes() - emptyLiveBytes) / lsps);
        System.out.printf(
                "%,7d LSPs in %.2f s and %.2f CPU s; each %.1f us, %,.0f bytes resident, %,.0f of live heap, %,d allocated%n",
                lsps,
                took.toMillis() / 1e3,
                cpu,
                cost.micros,
                cost.residentBytes,
                cost.liveBytes,
                jvm.allocatedBytes("signalling") / lsps);
        System.out.printf(
                "        The longest pause was %,d ms%n", generator.tally().longestWaitMs());
        return cost;
    }

    private void hold(Duration time) {
        double cpuBefore = jvm.cpuSeconds();
        long summarizedBefore = generator.tally().summarized();
        generator.hold(time);
        double cpu = jvm.cpuSeconds() - cpuBefore;
        Generator.Tally tally = generator.tally();
        System.out.printf(
                "After %d s: %,d up, %.1f%% of a core, %.1f refreshes of each state, %,d errors or NACKs, %.0f MB resident%n",
                time.toSeconds(),
                transit.lspsUp("transit"),
                100 * cpu / time.toSeconds(),
                (tally.summarized() - summarizedBefore) / (2.0 * MANY),
                tally.errors(),
                Jvm.megabytes(jvm.residentBytes()));
    }

    private void delete() {
        Duration took = generator.tearDown();
        generator.hold(REST);
        long residentBytes = jvm.residentBytes();
        long liveBytes = jvm.liveHeapBytes();
        System.out.printf(
                "Deleted in %.2f s; left are %d LSPs, %d labels in use and %d entries in the kernel%n",
                took.toMillis() / 1e3,
                transit.get("/v1/lsps").size(),
                transit.gauge("sojourn_labels_in_use"),
                transit.get("/v1/labels").size());
        System.out.printf(
                "%d s later: %.0f MB resident and %.1f MB of live heap, against %.0f and %.1f at the start%n",
                REST.toSeconds(),
                Jvm.megabytes(residentBytes),
                Jvm.megabytes(liveBytes),
                Jvm.megabytes(emptyResidentBytes),
                Jvm.megabytes(emptyLiveBytes));
    }
}
