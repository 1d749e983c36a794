package dev.sojourn.rsvp.internal.metrics;

import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.engine.view.History;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.sim.Recording;
import dev.sojourn.rsvp.internal.sim.SimLink;
import dev.sojourn.rsvp.internal.sim.SimNode;
import dev.sojourn.rsvp.internal.sim.Simulation;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecordedItem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Four real engines on virtual time, with the LSP "red" from A to D. A link's delay is ten times its cost, and its
 * variation twice.
 *
 * <pre>
 *     cost 10 -->      20 -->      30 -->
 *   A ------------ B ---------- C ---------- D
 *          <-- 11      <-- 21      <-- 31
 * </pre>
 */
final class Chain {
    static final Metric[] ALL = Metric.values();

    private static final String[] NAMES = {"A", "B", "C", "D"};

    final Simulation sim = new Simulation(1);
    final Recording wire = sim.record();

    private final Map<End, Reading> values = new HashMap<>();
    private final Map<String, Optional<MetricPolicy>> policies = new HashMap<>();
    private final Map<String, ResidenceSpreads> spreads = new HashMap<>();

    private record End(String node, String interfaceName, Metric metric) {}

    Chain() {
        sim.chain(NAMES);
        for (int i = 1; i < NAMES.length; i++) {
            describe(NAMES[i - 1], NAMES[i], 10 * i);
            describe(NAMES[i], NAMES[i - 1], 10 * i + 1);
        }
        for (String name : NAMES) {
            policies.put(name, Optional.of(MetricPolicy.OPEN));
            node(name).extend(_ -> new MetricRecording(policies.get(name), valuesAt(name)));
        }
    }

    private LinkValues valuesAt(String name) {
        return (metric, link, lsp, direction) -> Optional.ofNullable(spreads.get(name))
                .filter(_ -> metric == Metric.DELAY_VARIATION)
                .flatMap(measured -> measured.reading(lsp, direction))
                .or(() -> Optional.ofNullable(values.get(new End(name, link.name(), metric))))
                .map(known -> new Reading(metric, direction, known.value(), known.anomalous()));
    }

    private void describe(String from, String to, long cost) {
        Map.of(Metric.COST, cost, Metric.DELAY, 10 * cost, Metric.DELAY_VARIATION, 2 * cost)
                .forEach((metric, value) -> values.put(
                        new End(from, "to-" + to, metric), new Reading(metric, Direction.DOWNSTREAM, value, false)));
    }

    static MetricPolicy allowing(Metric... metrics) {
        return new MetricPolicy(Set.of(metrics), Set.of(), Map.of(), CodePoints.DEFAULT);
    }

    static MetricPolicy border(String toward, Set<Metric> summarized, Set<Metric> removed) {
        return new MetricPolicy(
                Set.of(ALL), Set.of(), Map.of("to-" + toward, new Border(summarized, removed)), CodePoints.DEFAULT);
    }

    SimNode node(String name) {
        return sim.node(name);
    }

    SimLink link(String from, String to) {
        return node(from).linkTo(node(to));
    }

    void set(String from, String to, Metric metric, long value) {
        set(from, to, new Reading(metric, Direction.DOWNSTREAM, value, false));
    }

    void set(String from, String to, Reading reading) {
        values.put(new End(from, "to-" + to, reading.metric()), reading);
        reload(from);
    }

    void forget(String from, String to, Metric metric) {
        values.remove(new End(from, "to-" + to, metric));
        reload(from);
    }

    void configure(String name, MetricPolicy policy) {
        policies.put(name, Optional.of(policy));
        reload(name);
    }

    void turnOff(String name) {
        policies.put(name, Optional.empty());
        reload(name);
    }

    void measure(String name, ResidenceSpreads measured) {
        spreads.put(name, measured);
        node(name).engine().addListener(measured);
    }

    private void reload(String name) {
        node(name).extension(MetricRecording.class).reconfigure(policies.get(name));
        sim.settle();
    }

    LspDefinition.Builder lsp() {
        return sim.lsp("red", NAMES);
    }

    void signal(MetricRequest request) {
        signal(lsp().option(request));
    }

    void signalPair(MetricRequest request) {
        signal(lsp().bidirectional(true).option(request));
    }

    void signal(LspDefinition.Builder lsp) {
        node("A").engine().add(lsp.build());
        sim.settle();
    }

    /** The direction from A to D, as a node has it. */
    LspView view(String name) {
        return node(name).lsps().stream()
                .filter(lsp -> lsp.key().to().equals(node("D").routerId()))
                .findFirst()
                .orElseThrow();
    }

    List<String> history(String name) {
        return view(name).history().events().stream().map(History.Event::text).toList();
    }

    MetricReport.Total total(String name, Metric metric, Direction direction) {
        return MetricReport.of(view(name)).orElseThrow().total(metric, direction);
    }

    /** The downstream total at the ingress and at the egress, each as {@code 60} or {@code 40 partial}. */
    List<String> totals(Metric metric) {
        return totals(metric, Direction.DOWNSTREAM);
    }

    List<String> totals(Metric metric, Direction direction) {
        return List.of(text(total("A", metric, direction)), text(total("D", metric, direction)));
    }

    private static String text(MetricReport.Total total) {
        return (total.value().isPresent() ? String.valueOf(total.value().getAsLong()) : "none")
                + (total.partial() ? " partial" : "")
                + (total.saturated() ? " saturated" : "")
                + (total.anomalous() ? " anomalous" : "");
    }

    PathMessage lastPath(String from, String to) {
        return wire.messages(node(from), node(to), PathMessage.class).getLast();
    }

    ResvMessage lastResv(String from, String to) {
        return wire.messages(node(from), node(to), ResvMessage.class).getLast();
    }

    /** The values of one metric in an RRO, nearest first. */
    static List<Long> values(RecordRoute route, Metric metric) {
        return route.items().stream()
                .flatMap(item -> CodePoints.DEFAULT.decode(item).stream())
                .filter(reading -> reading.metric() == metric)
                .map(Reading::value)
                .toList();
    }

    static long addresses(RecordRoute route) {
        return route.items().stream()
                .filter(RecordedItem.Address.class::isInstance)
                .count();
    }
}
