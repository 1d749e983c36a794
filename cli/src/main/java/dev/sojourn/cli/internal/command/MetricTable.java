package dev.sojourn.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.frame.Cells;
import dev.sojourn.cli.internal.frame.Table;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The recorded metrics of an LSP, per hop and in total. */
final class MetricTable {
    private static final List<String> METRICS = List.of("cost", "delay", "delay-variation");

    private MetricTable() {}

    static void print(JsonNode metrics, PrintWriter out) {
        if (metrics.has("not-recorded")) {
            out.println("  Metrics: " + Cells.text(metrics.path("not-recorded")));
        }
        direction("Metrics downstream", metrics, out);
        direction("Metrics upstream", metrics.path("upstream"), out);
        if (metrics.has("delay-bound-us")) {
            out.println("    The bound on the total delay is " + Cells.text(metrics.path("delay-bound-us")) + " us.");
        }
        if (metrics.has("delay-variation-combined")) {
            out.println("    The total of delay variation is the sum of the links', which is its upper bound.");
        }
    }

    private static void direction(String title, JsonNode metrics, PrintWriter out) {
        if (!metrics.has("hops")) {
            return;
        }
        out.println("  " + title);
        Table table = new Table("Link from", ">Cost", ">Delay (us)", ">Variation (us)")
                .indented()
                .indented();
        metrics.path("hops").forEach(hop -> row(table, Cells.text(hop.path("address")), hop));
        row(table, "Total", metrics);
        table.print(out);
    }

    private static void row(Table table, String heading, JsonNode values) {
        table.row(Stream.concat(Stream.of(heading), METRICS.stream().map(metric -> cell(values, metric)))
                .toArray());
    }

    private static String cell(JsonNode values, String metric) {
        String marks = Stream.of("partial", "saturated", "anomalous", "over-bound")
                .filter(mark -> values.path(mark)
                        .valueStream()
                        .anyMatch(marked -> marked.asText().equals(metric)))
                .collect(Collectors.joining(", "));
        String value = Cells.text(values.path(metric.equals("cost") ? metric : metric + "-us"));
        return marks.isEmpty() ? value : "(" + marks + ") " + value;
    }
}
