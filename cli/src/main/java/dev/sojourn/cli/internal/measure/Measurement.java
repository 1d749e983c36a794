package dev.sojourn.cli.internal.measure;

import dev.sojourn.cli.internal.frame.CommandException;
import dev.sojourn.cli.internal.lab.Lab;
import dev.sojourn.cli.internal.lab.Poll;
import dev.sojourn.cli.internal.lab.Site;
import dev.sojourn.cli.internal.lab.Topology;
import dev.sojourn.cli.internal.lab.Topology.Experiment;
import dev.sojourn.cli.internal.lab.Topology.Hop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * One run in a lab of its own. The methods take turns on the same links and queues, and within a round each meets the
 * same bursts of load.
 */
public final class Measurement {
    private static final Duration LOCK_LIMIT = Duration.ofSeconds(60);

    /** Samples that are thrown away once PTP flows again, so that no turn holds any from the turn before. */
    private static final int SETTLING_SAMPLES = 32;

    private static final int FEWEST_ERRORS = 10;

    private final Topology topology;
    private final Experiment experiment;
    private final TimingPath path;
    private final Duration turn;
    private final Consumer<String> progress;

    public Measurement(Topology topology, Duration turn, Consumer<String> progress) {
        this.topology = topology;
        this.experiment = topology.experiment()
                .orElseThrow(
                        () -> CommandException.badUsage(
                                "the topology has no 'measure' section; add one such as: measure: {master: A, slave: G, lsp: timing}"));
        this.path = new TimingPath(topology, experiment);
        this.turn = turn;
        this.progress = progress;
    }

    public Report run(List<Method> methods, int rounds) {
        List<Report.Turn> turns = new ArrayList<>();
        String lsp = "";
        try (Lab lab = Lab.up(topology, "measure-" + ProcessHandle.current().pid(), progress);
                SlaveMonitor slave =
                        SlaveMonitor.attach(lab.site(experiment.slave()), topology.node(experiment.slave()))) {
            for (int round = 1; round <= rounds; round++) {
                for (Method method : methods) {
                    if (method == Method.RTM) {
                        progress.accept("Signalling the RTM LSP pair");
                    }
                    path.open(lab, method);
                    progress.accept("Measuring for %d s under %d%% load: %s%s"
                            .formatted(
                                    turn.toSeconds(),
                                    experiment.loadPercent(),
                                    method.title(),
                                    rounds > 1 ? " (round %d of %d)".formatted(round, rounds) : ""));
                    turns.add(new Report.Turn(method, measure(lab, slave, round)));
                    lsp = method == Method.RTM ? path.describe(lab) : lsp;
                    path.close(lab, method);
                }
            }
            progress.accept("Taking the lab down");
        }
        return new Report(turns, lsp);
    }

    private List<ClockError> measure(Lab lab, SlaveMonitor slave, int round) {
        List<Site> loaded = congest(lab, round);
        slave.clear();
        if (!Poll.until(LOCK_LIMIT, () -> slave.samples().size() >= SETTLING_SAMPLES)) {
            throw noSamples();
        }
        slave.clear();
        awaitEndOfTurn(slave);
        List<Sample> samples = slave.samples();
        loaded.forEach(site -> site.stop(BurstyLoad.NAME));
        return ClockError.of(samples);
    }

    private void awaitEndOfTurn(SlaveMonitor slave) {
        long endNs = System.nanoTime() + turn.toNanos();
        BooleanSupplier over = () ->
                System.nanoTime() - endNs >= 0 && ClockError.of(slave.samples()).size() >= FEWEST_ERRORS;
        if (!Poll.until(turn.plus(LOCK_LIMIT), over)) {
            throw noSamples();
        }
    }

    private List<Site> congest(Lab lab, int round) {
        List<Site> loaded = new ArrayList<>();
        Duration atMost = turn.plus(LOCK_LIMIT.multipliedBy(2));
        for (Hop hop : path.hops()) {
            BurstyLoad.on(hop, experiment.loadPercent(), atMost, 100L * round + loaded.size())
                    .ifPresent(load -> {
                        loaded.add(lab.site(hop.from().node()));
                        loaded.getLast().launch(load);
                    });
        }
        return loaded;
    }

    private CommandException noSamples() {
        return CommandException.failed(
                "too little PTP reached %s; check the topology's 'timing' and 'ptp4l' sections with 'sojourn lab up'"
                        .formatted(experiment.slave()));
    }
}
