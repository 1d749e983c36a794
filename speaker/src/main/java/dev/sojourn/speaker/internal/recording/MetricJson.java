package dev.sojourn.speaker.internal.recording;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.rsvp.internal.metrics.DelayBound;
import dev.sojourn.rsvp.internal.metrics.Direction;
import dev.sojourn.rsvp.internal.metrics.Metric;
import dev.sojourn.rsvp.internal.metrics.MetricReport;
import dev.sojourn.speaker.internal.document.Json;
import java.util.List;
import java.util.Optional;

/** Recorded metrics as the API gives them. */
final class MetricJson {
    private MetricJson() {}

    /** The downstream direction; a bidirectional LSP has the other under {@code upstream}. */
    static ObjectNode of(MetricReport report, Optional<DelayBound> bound) {
        ObjectNode json = direction(report, Direction.DOWNSTREAM, bound);
        bound.ifPresent(limit -> json.put("delay-bound-us", limit.microseconds()));
        if (report.metrics().contains(Metric.DELAY_VARIATION)) {
            json.put("delay-variation-combined", "sum");
        }
        if (report.bidirectional()) {
            json.set("upstream", direction(report, Direction.UPSTREAM, bound));
        }
        return json;
    }

    private static ObjectNode direction(MetricReport report, Direction direction, Optional<DelayBound> bound) {
        ObjectNode json = Json.object();
        for (Metric metric : report.metrics()) {
            MetricReport.Total total = report.total(metric, direction);
            total.value().ifPresent(sum -> json.put(metric.key(), sum));
            mark(json, "partial", metric, total.partial());
            mark(json, "saturated", metric, total.saturated());
            mark(json, "anomalous", metric, total.anomalous());
            mark(
                    json,
                    "over-bound",
                    metric,
                    metric == Metric.DELAY
                            && bound.filter(limit -> limit.isExceededBy(total)).isPresent());
        }
        ArrayNode hops = json.putArray("hops");
        List<MetricReport.NodeReadings> nodes = direction == Direction.DOWNSTREAM
                ? report.nodes()
                : report.nodes().reversed();
        for (MetricReport.NodeReadings node : nodes) {
            ObjectNode hop = Json.object();
            node.address().ifPresent(address -> hop.put("address", address.toString()));
            for (Metric metric : report.metrics()) {
                node.get(metric, direction).ifPresent(reading -> {
                    hop.put(metric.key(), reading.value());
                    mark(hop, "anomalous", metric, reading.anomalous());
                });
            }
            // The last node sends on no link.
            if (hops.size() < nodes.size() - 1
                    || report.metrics().stream().map(Metric::key).anyMatch(hop::has)) {
                hops.add(hop);
            }
        }
        return json;
    }

    private static void mark(ObjectNode json, String list, Metric metric, boolean applies) {
        if (applies) {
            json.withArrayProperty(list).add(metric.keyword());
        }
    }
}
