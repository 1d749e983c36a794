package dev.sojourn.cli.internal.measure;

import dev.sojourn.cli.internal.frame.CommandException;
import dev.sojourn.cli.internal.lab.Lab;
import dev.sojourn.cli.internal.lab.Ptp4l;
import dev.sojourn.cli.internal.lab.Shell;
import dev.sojourn.cli.internal.lab.Site;
import dev.sojourn.cli.internal.lab.SojournDaemon;
import dev.sojourn.cli.internal.lab.Topology;
import dev.sojourn.cli.internal.lab.Topology.Experiment;
import dev.sojourn.cli.internal.lab.Topology.Hop;
import dev.sojourn.cli.internal.lab.Topology.Port;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The routers between master and slave, which carry PTP by one {@link Method} at a time. */
final class TimingPath {
    /** After the forwarder's filters. */
    private static final int FILTER_PRIORITY = 60_000;

    private static final Map<String, String> TRANSPARENT_CLOCK = Map.of("clock_type", "E2E_TC", "priority1", "254");

    private final Topology topology;
    private final String lsp;
    private final List<Hop> hops;

    /** A router on the path, with its ports toward the master and toward the slave. */
    private record Router(Site site, Port in, Port out) {
        boolean hasRtm() {
            return Stream.of(in, out)
                    .flatMap(port -> port.settings().stream())
                    .map(settings -> String.valueOf(settings.get("rtm")).toLowerCase(Locale.ROOT))
                    .allMatch(mode -> mode.endsWith("step"));
        }
    }

    TimingPath(Topology topology, Experiment experiment) {
        this.topology = topology;
        this.lsp = experiment.lsp();
        this.hops = topology.waysFrom(
                        experiment.master(), hop -> !hop.to().addresses().isEmpty())
                .getOrDefault(experiment.slave(), List.of());
        if (hops.size() < 3) {
            throw CommandException.badUsage(
                    "measure: %s and %s must be joined by numbered links through at least two routers"
                            .formatted(experiment.master(), experiment.slave()));
        }
    }

    List<Hop> hops() {
        return hops;
    }

    void open(Lab lab, Method method) {
        if (method == Method.RTM) {
            signal(lab);
            return;
        }
        for (Router router : routers(lab)) {
            if (isClock(router, method)) {
                router.site()
                        .launch(new Ptp4l(
                                List.of(router.in().name(), router.out().name()), TRANSPARENT_CLOCK, List.of()));
            } else {
                passOn(router.site(), router.in(), router.out());
                passOn(router.site(), router.out(), router.in());
            }
        }
    }

    void close(Lab lab, Method method) {
        if (method == Method.RTM) {
            atIngress(lab, "lsp", "delete", lsp);
            return;
        }
        for (Router router : routers(lab)) {
            if (isClock(router, method)) {
                router.site().stop(Ptp4l.NAME);
            } else {
                router.site()
                        .batch(
                                "tc",
                                Stream.of(router.in(), router.out())
                                        .map(port -> "filter delete dev %s ingress prio %d"
                                                .formatted(port.name(), FILTER_PRIORITY))
                                        .toList());
            }
        }
    }

    /** The ingress's own account of the LSP. */
    String describe(Lab lab) {
        return atIngress(lab, "show", "lsp", lsp);
    }

    private static boolean isClock(Router router, Method method) {
        return method == Method.TRANSPARENT_CLOCKS && router.hasRtm();
    }

    private void signal(Lab lab) {
        List<Hop> inner = hops.subList(1, hops.size() - 1);
        String egress = topology.node(inner.getLast().to().node())
                .routerId()
                .orElseThrow()
                .toString();
        String via = inner.stream()
                .map(hop -> hop.to().addresses().getFirst().address().toString())
                .collect(Collectors.joining(","));
        atIngress(lab, "lsp", "add", lsp, "--to", egress, "--via", via, "--rtm", "--bidirectional", "--wait");
    }

    private String atIngress(Lab lab, String... words) {
        Site ingress = lab.site(hops.getFirst().to().node());
        List<String> command = new ArrayList<>(List.of(
                SojournDaemon.launcher(),
                "--socket",
                SojournDaemon.socket(ingress).toString()));
        command.addAll(List.of(words));
        return Shell.run(command, "").checked();
    }

    /** It sends a copy on, since the original would bring ptp4l a second transmit stamp, which ptp4l cannot take. */
    private static void passOn(Site site, Port from, Port to) {
        site.batch(
                "tc",
                List.of(
                        "qdisc replace dev %s clsact".formatted(from.name()),
                        "filter add dev %s ingress prio %d protocol 0x88f7 u32 match u32 0 0 action mirred egress mirror dev %s drop"
                                .formatted(from.name(), FILTER_PRIORITY, to.name())));
    }

    private List<Router> routers(Lab lab) {
        return IntStream.range(1, hops.size())
                .mapToObj(i -> new Router(
                        lab.site(hops.get(i).from().node()),
                        hops.get(i - 1).to(),
                        hops.get(i).from()))
                .toList();
    }
}
