package dev.sojourn.benchmarks.soak;

import static com.google.common.util.concurrent.Uninterruptibles.sleepUninterruptibly;

import dev.sojourn.cli.internal.lab.Site;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Does one fault after another to the lab, in an order that a seed decides, without waiting for it to recover. */
public final class Faults {
    /** Enough to use up the labels of both transit routers. */
    private static final int SURPLUS_LSPS = 220;

    private static final int CHURNED_LSPS = 6;

    /** Classic BPF that drops three packets in ten: load a random number, compare it, and pass or drop. */
    private static final String LOSSY = "4,32 0 0 4294963256,37 0 1 1288490188,6 0 0 0,6 0 0 2";

    private static final List<Long> CLOCK_OFFSETS_S = List.of(-86_400L * 365, -3_600L, -2L, 3_600L, 86_400L * 365);

    /** What is done to a router. */
    public enum Fault {
        PACKET_LOSS,
        LINK_FLAP,
        KILL,
        FRR_RESTART,
        CLOCK_STEP,
        FULL_LABEL_RANGE,
        FORWARDER_REFUSES,
        FORWARDER_DETACHED
    }

    private final SoakLab lab;
    private final Random random;
    private final Map<Fault, Integer> done = new EnumMap<>(Fault.class);

    public Faults(SoakLab lab, long seed) {
        this.lab = lab;
        random = new Random(seed);
    }

    /** Runs rounds of every fault. A killed daemon takes its leaks with it, so none is killed in the last third. */
    public Map<Fault, Integer> run(Duration time) {
        long startNs = System.nanoTime();
        List<Fault> round = new ArrayList<>();
        for (long passedNs = 0; passedNs < time.toNanos(); passedNs = System.nanoTime() - startNs) {
            if (round.isEmpty()) {
                round.addAll(List.of(Fault.values()));
                Collections.shuffle(round, random);
            }
            Fault fault = round.removeLast();
            SoakRouter router = pick(lab.routers());
            if (fault != Fault.KILL || passedNs < time.toNanos() / 3 * 2) {
                System.err.printf(
                        "%4d s  %s at %s%n", Duration.ofNanos(passedNs).toSeconds(), fault, router);
                inflict(fault, router);
                done.merge(fault, 1, Integer::sum);
                pause(500, 2_500);
            }
        }
        return done;
    }

    private void inflict(Fault fault, SoakRouter router) {
        Site site = router.site();
        String link = pick(lab.coreInterfaces(router));
        switch (fault) {
            case PACKET_LOSS -> {
                site.sh("tc filter add dev %s egress pref 7 bpf da bytecode '%s'".formatted(link, LOSSY));
                churn();
                site.sh("tc filter del dev %s egress pref 7".formatted(link));
            }
            case LINK_FLAP -> {
                site.sh("ip link set %s down".formatted(link));
                churn();
                site.sh("ip link set %s up".formatted(link));
            }
            case KILL -> {
                router.kill();
                pause(0, 2_000);
                router.start();
            }
            case FRR_RESTART -> {
                List<String> daemons = random.nextBoolean() ? List.of("ospfd") : List.of("zebra", "ospfd");
                daemons.reversed().forEach(site::kill);
                churn();
                daemons.forEach(router::startFrr);
            }
            case CLOCK_STEP -> {
                router.setClockOffset(pick(CLOCK_OFFSETS_S));
                churn();
            }
            case FULL_LABEL_RANGE -> {
                lab.addLsps(SURPLUS_LSPS);
                churn();
                lab.deleteLsps(SURPLUS_LSPS);
            }
            case FORWARDER_REFUSES -> {
                // Only the transit routers have an entry for every LSP.
                List<SoakRouter> failing = List.of(router, lab.routers().get(1 + random.nextInt(2)));
                failing.forEach(each -> each.setMapsFail(true));
                churn();
                failing.forEach(each -> each.setMapsFail(false));
            }
            case FORWARDER_DETACHED -> {
                site.sh("tc qdisc del dev %s clsact; ip route flush proto 46".formatted(link));
                churn();
            }
        }
    }

    /** Replaces some LSPs while a fault lasts. */
    private void churn() {
        lab.addLsps(CHURNED_LSPS);
        lab.deleteLsps(CHURNED_LSPS);
        pause(1_000, 5_000);
    }

    private void pause(int leastMs, int mostMs) {
        sleepUninterruptibly(Duration.ofMillis(random.nextInt(leastMs, mostMs)));
    }

    private <T> T pick(List<T> among) {
        return among.get(random.nextInt(among.size()));
    }
}
