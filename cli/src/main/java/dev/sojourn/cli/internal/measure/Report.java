package dev.sojourn.cli.internal.measure;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.cli.internal.frame.Table;
import dev.sojourn.speaker.internal.document.Json;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The result of a {@link Measurement}.
 *
 * @param lsp what {@code show lsp} said of the RTM LSP at its ingress
 */
public record Report(List<Turn> turns, String lsp) {
    /** One method's errors in one round. */
    public record Turn(Method method, List<ClockError> errors) {}

    List<Method> methods() {
        return turns.stream().map(Turn::method).distinct().toList();
    }

    private List<ClockError> errors(Method method) {
        return turns.stream()
                .filter(turn -> turn.method() == method)
                .flatMap(turn -> turn.errors().stream())
                .toList();
    }

    double percentileUs(Method method, int percentile) {
        return Math.round(ClockError.percentileUs(errors(method), percentile) * 1000) / 1000.0;
    }

    private Optional<Double> p95Ratio(Method numerator, Method denominator) {
        return methods().containsAll(List.of(numerator, denominator))
                ? Optional.of(percentileUs(numerator, 95) / Math.max(percentileUs(denominator, 95), 0.001))
                : Optional.empty();
    }

    public JsonNode toJson() {
        ObjectNode json = Json.object();
        ArrayNode results = json.putArray("methods");
        for (Method method : methods()) {
            results.addObject()
                    .put("method", method.key())
                    .put("samples", errors(method).size())
                    .put("p50-us", percentileUs(method, 50))
                    .put("p95-us", percentileUs(method, 95))
                    .put("p99-us", percentileUs(method, 99))
                    .put("max-us", percentileUs(method, 100));
        }
        p95Ratio(Method.UNCORRECTED, Method.RTM).ifPresent(ratio -> json.put("p95-uncorrected-over-rtm", ratio));
        p95Ratio(Method.RTM, Method.TRANSPARENT_CLOCKS)
                .ifPresent(ratio -> json.put("p95-rtm-over-transparent-clocks", ratio));
        return json;
    }

    public void print(PrintWriter out) {
        Table table = new Table("Slave's absolute error (us)", ">Samples", ">p50", ">p95", ">p99", ">Max");
        for (Method method : methods()) {
            table.row(
                    method.title(),
                    errors(method).size(),
                    figure(method, 50),
                    figure(method, 95),
                    figure(method, 99),
                    figure(method, 100));
        }
        table.print(out);
        out.println();
        p95Ratio(Method.UNCORRECTED, Method.RTM)
                .ifPresent(ratio ->
                        out.printf(Locale.ROOT, "With RTM the 95th percentile is %,.0f times lower.%n", ratio));
        p95Ratio(Method.RTM, Method.TRANSPARENT_CLOCKS)
                .ifPresent(
                        ratio -> out.printf(Locale.ROOT, "It is %.2f times that of the transparent clocks.%n", ratio));
    }

    String figure(Method method, int percentile) {
        return String.format(Locale.ROOT, "%,.1f", percentileUs(method, percentile));
    }
}
