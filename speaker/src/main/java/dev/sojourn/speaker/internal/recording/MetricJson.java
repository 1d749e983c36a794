package dev.sojourn.speaker.internal.recording;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.rsvp.internal.metrics.Direction;
import dev.sojourn.rsvp.internal.metrics.Metric;
import dev.sojourn.rsvp.internal.metrics.MetricReport;
import dev.sojourn.speaker.internal.document.Json;
import java.util.List;

/** Recorded metrics as the API gives them. */
final class MetricJson {
    private MetricJson() {}

    /** The downstream direction; a bidirectional LSP has the other under {@code upstream}. */
    static ObjectNode of(MetricReport report) {
        ObjectNode json = direction(report, Direction.DOWNSTREAM);
        if (report.metrics().contains(Metric.DELAY_VARIATION)) {
            json.put("delay-variation-combined", "sum");
        }
        if (report.bidirectional()) {
            json.set("upstream", direction(report, Direction.UPSTREAM));
        }
        return json;
    }

    private static ObjectNode direction(MetricReport report, Direction direction) {
        ObjectNode json = Json.object();
        for (Metric metric : report.metrics()) {
            MetricReport.Total total = report.total(metric, direction);
            total.value().ifPresent(sum -> json.put(key(metric), sum));
            mark(json, "partial", metric, total.partial());
            mark(json, "saturated", metric, total.saturated());
            mark(json, "anomalous", metric, total.anomalous());
        }
        ArrayNode hops = json.putArray("hops");
        List<MetricReport.NodeReadings> nodes = direction == Direction.DOWNSTREAM
                ? report.nodes()
                : report.nodes().reversed();
        for (MetricReport.NodeReadings node : nodes) {
            ObjectNode hop = Json.object().put("address", node.address().toString());
            for (Metric metric : report.metrics()) {
                node.get(metric, direction).ifPresent(reading -> {
                    hop.put(key(metric), reading.value());
                    mark(hop, "anomalous", metric, reading.anomalous());
                });
            }
            // The last node sends on no link.
            if (hops.size() < nodes.size() - 1 || hop.size() > 1) {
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

    private static String key(Metric metric) {
        return metric == Metric.COST ? metric.keyword() : metric.keyword() + "-us";
    }
}
