package dev.sojourn.benchmarks;

import static com.google.common.util.concurrent.Uninterruptibles.sleepUninterruptibly;

import dev.sojourn.benchmarks.soak.Checks;
import dev.sojourn.benchmarks.soak.Faults;
import dev.sojourn.benchmarks.soak.SoakLab;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Does faults to four routers while traffic flows, then checks that they recover and have leaked nothing. The arguments
 * are the seconds of faults and a seed. If a check fails, the exit code is 1 and the lab is left up.
 */
public final class SoakBenchmark {
    private static final int LSPS = 45;
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final List<String> wrong = new ArrayList<>();

    private SoakBenchmark() {}

    public static void main(String[] args) throws IOException {
        Duration time = Duration.ofSeconds(args.length > 0 ? Integer.parseInt(args[0]) : 300);
        long seed = args.length > 1 ? Long.parseLong(args[1]) : 1;
        SoakLab lab = new SoakLab();
        List<String> wrong = new SoakBenchmark().run(lab, time, seed);
        if (!wrong.isEmpty()) {
            wrong.forEach(System.out::println);
            System.out.println("FAILED. When you have looked: sojourn lab down --name " + lab.keep());
            System.exit(1);
        }
        lab.close();
        System.out.println("Every check passed.");
    }

    private List<String> run(SoakLab lab, Duration time, long seed) {
        Checks checks = new Checks(lab);
        lab.addLsps(LSPS);
        if (!await("Converged at the start", checks::converged)) {
            return wrong;
        }
        Map<String, Long> heapsBefore = checks.liveHeaps();
        Map<String, Long> descriptorsBefore = checks.descriptors();

        lab.startTraffic(time.plus(PATIENCE));
        System.out.println("Faults: " + new Faults(lab, seed).run(time));
        System.out.println("Pings meanwhile: " + lab.stopTraffic());
        if (!await("Converged after the last fault", checks::converged)) {
            return wrong;
        }

        System.out.println("Live heap in KiB: " + heapsBefore + " before, " + checks.liveHeaps() + " after");
        Map<String, Long> descriptors = checks.descriptors();
        System.out.println("Descriptors: " + descriptorsBefore + " before, " + descriptors + " after");
        descriptors.forEach((router, open) -> {
            if (open > descriptorsBefore.getOrDefault(router, 0L)) {
                wrong.add(router + " has more descriptors than before");
            }
        });
        lab.deleteAllLsps();
        await("Empty after deleting every LSP", checks::empty);
        checks.counters().forEach((name, value) -> System.out.printf("%,12d %s%n", value, name));
        wrong.addAll(checks.errors());
        return wrong;
    }

    private boolean await(String what, Supplier<List<String>> check) {
        long startNs = System.nanoTime();
        List<String> found = check.get();
        while (!found.isEmpty() && System.nanoTime() - startNs < PATIENCE.toNanos()) {
            sleepUninterruptibly(Duration.ofSeconds(1));
            found = check.get();
        }
        String outcome = found.isEmpty() ? "in" : "NOT within";
        System.out.printf("%s: %s %.0f s%n", what, outcome, (System.nanoTime() - startNs) / 1e9);
        wrong.addAll(found);
        return found.isEmpty();
    }
}
