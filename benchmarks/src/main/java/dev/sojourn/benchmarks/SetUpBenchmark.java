package dev.sojourn.benchmarks;

import com.google.common.collect.Streams;
import com.google.common.math.Quantiles;
import dev.sojourn.benchmarks.load.Daemon;
import dev.sojourn.benchmarks.load.FreeRtr;
import dev.sojourn.benchmarks.load.Generator;
import dev.sojourn.benchmarks.load.Jvm;
import dev.sojourn.benchmarks.load.Labs;
import dev.sojourn.benchmarks.load.Traffic;
import dev.sojourn.cli.internal.lab.Lab;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * How fast a transit node that has just started sets up 50,000 LSPs, and in how much memory: Sojourn without and with
 * RTM, beside plain IP forwarding and, if SOJOURN_FREERTR names a built one, freeRtr. It needs root. The argument is the
 * number of rounds, in each of which every contender gets a new lab and a new JVM.
 */
public final class SetUpBenchmark {
    private static final int LSPS = 50_000;
    private static final int DEFAULT_ROUNDS = 5;
    private static final int WARM_UP_RUNS = 3;
    /** For a JVM to finish compiling what its start made hot. */
    private static final Duration SETTLING = Duration.ofSeconds(2);

    private static final String IP = "IP forwarding";
    private static final String PLAIN = "Sojourn";
    private static final String AGAIN = "Sojourn, again";
    private static final String RTM = "Sojourn, RTM";
    private static final String OTHER = "freeRtr";

    private final Map<String, List<Result>> results = new LinkedHashMap<>();

    /** Zero stands for what was not measured. */
    private record Result(double rate, double cpuSeconds, double residentBytes, double liveBytes) {}

    private SetUpBenchmark() {}

    public static void main(String[] args) throws IOException {
        new SetUpBenchmark().run(args.length > 0 ? Integer.parseInt(args[0]) : DEFAULT_ROUNDS);
    }

    private void run(int rounds) throws IOException {
        Optional<FreeRtr> freeRtr = FreeRtr.configured();
        System.out.printf("%-14s %10s %8s %13s %10s%n", "", "set-ups/s", "CPU s", "resident MB", "live MB");
        for (int round = 0; round < rounds; round++) {
            record(IP, ipForwarding());
            record(PLAIN, sojourn(Traffic.PLAIN));
            record(RTM, sojourn(Traffic.RTM));
            record(AGAIN, again());
            if (freeRtr.isPresent()) {
                try (Lab lab = Labs.ipForwarding()) {
                    record(OTHER, measure(lab, Traffic.PLAIN, freeRtr.get().start(lab)));
                }
            }
        }
        System.out.printf("%nMedians of %d rounds%n", rounds);
        results.keySet().forEach(name -> print(name, median(name)));
        System.out.printf("%nMedians of the ratios within each round%n");
        System.out.printf("Sojourn reaches %.0f%% of the IP-forwarding rate.%n", 100 * ratio(PLAIN, IP, Result::rate));
        System.out.printf("RTM takes %+.0f%% time.%n", 100 * (ratio(PLAIN, RTM, Result::rate) - 1));
        if (freeRtr.isPresent()) {
            System.out.printf(
                    "Sojourn has %.1f times freeRtr's rate, in %.0f%% of its resident memory.%n",
                    ratio(PLAIN, OTHER, Result::rate), 100 * ratio(PLAIN, OTHER, Result::residentBytes));
        } else {
            System.out.println("freeRtr was not run, since SOJOURN_FREERTR does not name one.");
        }
    }

    /** The first runs warm the generator up, so that it is as fast for the first contender as for the last. */
    private static Result ipForwarding() {
        try (Lab lab = Labs.ipForwarding();
                Generator generator = new Generator(lab, Traffic.PLAIN)) {
            for (int i = 0; i < WARM_UP_RUNS; i++) {
                generator.setUp(LSPS);
            }
            return new Result(rate(generator.setUp(LSPS)), 0, 0, 0);
        }
    }

    private static Result sojourn(Traffic traffic) {
        try (Lab lab = Labs.transit(traffic)) {
            Daemon transit = new Daemon(lab.site("T"));
            Result result = measure(lab, traffic, transit.jvm());
            String rtm = transit.get("/v1/lsps/lsp-00000000").at("/0/rtm/state").asText();
            if (transit.lspsUp("transit") != LSPS || rtm.equals("active") != (traffic == Traffic.RTM)) {
                throw new IllegalStateException("the daemon does not hold the LSPs that were signalled");
            }
            return result;
        }
    }

    /** The second 50,000 of a daemon that has torn the first down: what is left once the code is compiled. */
    private static Result again() {
        try (Lab lab = Labs.transit(Traffic.PLAIN);
                Generator generator = new Generator(lab, Traffic.PLAIN)) {
            generator.setUp(LSPS);
            generator.tearDown();
            generator.hold(SETTLING);
            return new Result(rate(generator.setUp(LSPS)), 0, 0, 0);
        }
    }

    private static Result measure(Lab lab, Traffic traffic, Jvm jvm) {
        try (Generator generator = new Generator(lab, traffic)) {
            generator.hold(SETTLING);
            double cpuBefore = jvm.cpuSeconds();
            double rate = rate(generator.setUp(LSPS));
            double cpu = jvm.cpuSeconds() - cpuBefore;
            if (generator.tally().repeats() + generator.tally().errors() > 0) {
                System.out.println("Not every message was answered at once: " + generator.tally());
            }
            return new Result(rate, cpu, jvm.peakResidentBytes(), jvm.liveHeapBytes());
        }
    }

    private double ratio(String name, String other, ToDoubleFunction<Result> figure) {
        return Quantiles.median()
                .compute(Streams.zip(
                                results.getOrDefault(name, List.of()).stream(),
                                results.getOrDefault(other, List.of()).stream(),
                                (one, two) -> figure.applyAsDouble(one) / figure.applyAsDouble(two))
                        .toList());
    }

    private static double rate(Duration took) {
        return LSPS * 1e9 / took.toNanos();
    }

    private void record(String name, Result result) {
        results.computeIfAbsent(name, _ -> new ArrayList<>()).add(result);
        print(name, result);
    }

    private Result median(String name) {
        return new Result(
                median(name, Result::rate),
                median(name, Result::cpuSeconds),
                median(name, Result::residentBytes),
                median(name, Result::liveBytes));
    }

    private double median(String name, ToDoubleFunction<Result> figure) {
        return Quantiles.median()
                .compute(results.getOrDefault(name, List.of()).stream()
                        .mapToDouble(figure)
                        .toArray());
    }

    private static void print(String name, Result result) {
        System.out.printf("%-14s %,10.0f", name, result.rate);
        if (result.residentBytes > 0) {
            System.out.printf(
                    " %8.2f %13.0f %10.0f",
                    result.cpuSeconds, Jvm.megabytes(result.residentBytes), Jvm.megabytes(result.liveBytes));
        }
        System.out.println();
    }
}
