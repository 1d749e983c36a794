package dev.sojourn.speaker.internal.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.rsvp.internal.engine.RsvpEngine;
import dev.sojourn.rsvp.internal.engine.view.InterfaceView;
import dev.sojourn.rsvp.internal.engine.view.LspState;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.internal.neighbor.NeighborStatus;
import dev.sojourn.rsvp.internal.neighbor.hello.HelloState;
import dev.sojourn.speaker.internal.api.Response;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.speaker.internal.feature.Speaker;
import dev.sojourn.speaker.internal.neighbors.NeighborJson;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** {@code GET /metrics}, for Prometheus. No label here takes its value from the wire, so no peer can grow the set. */
public final class Metrics {
    private final Speaker speaker;
    private final CounterRegistry counters;
    private final Events events;
    private final List<Supplier<CompletableFuture<List<MetricSnapshot>>>> sources = new ArrayList<>();

    public Metrics(Speaker speaker, CounterRegistry counters, Events events) {
        this.speaker = speaker;
        this.counters = counters;
        this.events = events;
    }

    public void add(Supplier<CompletableFuture<List<MetricSnapshot>>> source) {
        sources.add(source);
    }

    public void register() {
        speaker.routes().add("GET", "/metrics", _ -> {
            CompletableFuture<List<MetricSnapshot>> all = CompletableFuture.completedFuture(own());
            for (Supplier<CompletableFuture<List<MetricSnapshot>>> source : sources) {
                all = all.thenCombine(
                        source.get(),
                        (some, more) ->
                                Stream.concat(some.stream(), more.stream()).toList());
            }
            return all.thenApplyAsync(Metrics::write);
        });
    }

    private static Response write(List<MetricSnapshot> metrics) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        try {
            PrometheusTextFormatWriter.create().write(text, new MetricSnapshots(metrics));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Response.Text(PrometheusTextFormatWriter.CONTENT_TYPE, text.toString(UTF_8));
    }

    private List<MetricSnapshot> own() {
        RsvpEngine engine = speaker.engine();
        GaugeSnapshot.Builder lsps = gauge("lsps", "LSPs by role and state");
        for (Role role : Role.values()) {
            for (LspState state : LspState.values()) {
                lsps.dataPoint(
                        point(engine.count(role, state), "role", Json.keyword(role), "state", Json.keyword(state)));
            }
        }
        GaugeSnapshot.Builder up = gauge("interface_up", "Whether the interface is up");
        GaugeSnapshot.Builder reserved =
                gauge("interface_reserved_bits_per_second", "Bandwidth that LSPs have reserved");
        GaugeSnapshot.Builder reservable =
                gauge("interface_reservable_bits_per_second", "Bandwidth that LSPs may reserve");
        for (InterfaceView link : engine.interfaces()) {
            String name = link.settings().name();
            up.dataPoint(point(link.link() != null && link.link().up() ? 1 : 0, "interface", name));
            reserved.dataPoint(point(link.reserved().getLast().bitsPerSecond(), "interface", name));
            if (link.settings().bandwidth() != null) {
                reservable.dataPoint(point(link.settings().bandwidth().bitsPerSecond(), "interface", name));
            }
        }
        GaugeSnapshot.Builder neighbors = gauge("neighbors", "RSVP neighbours by the state of Hello");
        List<NeighborStatus> known = speaker.node().neighbors();
        for (HelloState state : HelloState.values()) {
            long count =
                    known.stream().filter(neighbor -> neighbor.state() == state).count();
            neighbors.dataPoint(point(count, "state", NeighborJson.keyword(state)));
        }
        Runtime heap = Runtime.getRuntime();
        return Stream.concat(
                        Stream.of(
                                        lsps,
                                        neighbors,
                                        up,
                                        reserved,
                                        reservable,
                                        gauge("labels_in_use", "Labels handed out")
                                                .dataPoint(point(engine.labelsInUse())),
                                        gauge("labels_in_range", "The size of the label range")
                                                .dataPoint(point(engine.settings()
                                                        .labels()
                                                        .size())),
                                        gauge("monitors", "Clients that follow the events")
                                                .dataPoint(point(events.watchers())),
                                        gauge("heap_used_bytes", "Java heap in use")
                                                .dataPoint(point(heap.totalMemory() - heap.freeMemory())))
                                .map(GaugeSnapshot.Builder::build),
                        Stream.<MetricSnapshot>of(counted()))
                .toList();
    }

    private CounterSnapshot counted() {
        CounterSnapshot.Builder all = CounterSnapshot.builder()
                .name("sojourn_events")
                .help("Messages, and drops by cause; 'sojourn show counters --all' explains each");
        counters.snapshot()
                .forEach((group, values) -> values.forEach(
                        (counter, value) -> all.dataPoint(CounterSnapshot.CounterDataPointSnapshot.builder()
                                .labels(Labels.of("group", group, "counter", counter.key()))
                                .value(value)
                                .build())));
        return all.build();
    }

    private static GaugeSnapshot.Builder gauge(String name, String help) {
        return GaugeSnapshot.builder().name("sojourn_" + name).help(help);
    }

    private static GaugeSnapshot.GaugeDataPointSnapshot point(long value, String... labels) {
        return GaugeSnapshot.GaugeDataPointSnapshot.builder()
                .labels(Labels.of(labels))
                .value(value)
                .build();
    }
}
