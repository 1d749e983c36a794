package dev.sojourn.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.cli.internal.frame.Cells;
import dev.sojourn.cli.internal.frame.Table;
import dev.sojourn.speaker.internal.document.Json;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Prints all that is known of LSPs. A field that a feature added appears under its own name. */
final class LspDetails {
    private static final Set<String> LAID_OUT = Set.of(
            "name",
            "role",
            "state",
            "from",
            "to",
            "tunnel-id",
            "lsp-id",
            "label-in",
            "label-out",
            "interface-in",
            "interface-out",
            "previous-hop",
            "next-hop",
            "bandwidth-bps",
            "setup-priority",
            "hold-priority",
            "recorded-route",
            "upstream-route",
            "last-error",
            "history",
            "rtm",
            "metrics");

    private final PrintWriter out;

    LspDetails(PrintWriter out) {
        this.out = out;
    }

    void print(JsonNode lsps) {
        String gap = "";
        for (JsonNode lsp : lsps) {
            out.print(gap);
            Table.title(Cells.text(lsp.path("name")) + " (" + Cells.text(lsp.path("role")) + ")")
                    .print(out);
            summary(lsp).print(out);
            PathDrawing.print(lsp, out);
            MetricTable.print(lsp.path("metrics"), out);
            history(lsp.path("history"));
            gap = "\n";
        }
    }

    private static Table summary(JsonNode lsp) {
        Table table = Table.details().row("State", lsp.path("state"));
        table.row(
                "Session",
                "%s to %s, tunnel %s, LSP %s"
                        .formatted(text(lsp, "from"), text(lsp, "to"), text(lsp, "tunnel-id"), text(lsp, "lsp-id")));
        if (lsp.has("previous-hop")) {
            table.row(
                    "In",
                    "label %s from %s on %s"
                            .formatted(text(lsp, "label-in"), text(lsp, "previous-hop"), text(lsp, "interface-in")));
        }
        if (lsp.has("next-hop")) {
            table.row(
                    "Out",
                    "label %s to %s on %s"
                            .formatted(text(lsp, "label-out"), text(lsp, "next-hop"), text(lsp, "interface-out")));
        }
        table.row(
                "Bandwidth",
                "%s, set-up priority %s, hold priority %s"
                        .formatted(
                                Cells.rate(lsp.path("bandwidth-bps")),
                                text(lsp, "setup-priority"),
                                text(lsp, "hold-priority")));
        if (lsp.has("upstream-route")) {
            table.row(
                    "Came through",
                    Json.array()
                            .addAll(lsp.path("upstream-route")
                                    .findValues("address")
                                    .reversed()));
        }
        JsonNode error = lsp.path("last-error");
        if (error.isObject()) {
            table.row(
                    "Last error",
                    "%s (code %s, value %s) from %s%s"
                            .formatted(
                                    text(error, "text"),
                                    text(error, "code"),
                                    text(error, "value"),
                                    text(error, "node"),
                                    error.has("detail") ? ": " + text(error, "detail") : ""));
        }
        if (lsp.path("rtm") instanceof ObjectNode rtm) {
            table.row("RTM", rtmSummary(rtm));
            if (rtm.has("derivation")) {
                table.row("TTL because", rtm.path("derivation"));
            }
        }
        lsp.properties().stream()
                .filter(field -> !LAID_OUT.contains(field.getKey()))
                .forEach(field -> fields(table, Cells.heading(field.getKey()), field.getValue()));
        return table;
    }

    /** The state, and then the mode and TTL, or what is wrong. */
    static String rtmSummary(JsonNode rtm) {
        return text(rtm, "state")
                + (rtm.has("mode") ? ", " + text(rtm, "mode") : "")
                + (rtm.has("ttl") ? ", TTL " + text(rtm, "ttl") : "")
                + (rtm.path("incomplete").asBoolean() ? ", incomplete" : "")
                + (rtm.has("reason") ? ": " + text(rtm, "reason") : "");
    }

    /** A row for a plain value, and for each field of an object or object of a list. */
    private static void fields(Table table, String heading, JsonNode value) {
        List<String> lines = new ArrayList<>();
        if (value.isObject()) {
            for (Map.Entry<String, JsonNode> field : value.properties()) {
                JsonNode inner = field.getValue();
                Iterable<JsonNode> items = inner.path(0).isObject() ? inner : List.of(inner);
                items.forEach(item -> lines.add(field.getKey() + ": " + Cells.text(item)));
            }
        } else if (value.path(0).isObject()) {
            value.forEach(item -> lines.add(Cells.text(item)));
        } else {
            lines.add(Cells.text(value));
        }
        for (int i = 0; i < lines.size(); i++) {
            table.row(i == 0 ? heading : " ", lines.get(i));
        }
    }

    private void history(JsonNode events) {
        if (events.isEmpty()) {
            return;
        }
        out.println("  History");
        Table table = new Table(">#", "Time (UTC)", "Event").indented().indented();

        for (JsonNode event : events) {
            int count = event.path("count").asInt(1);
            table.row(
                    event.path("number"),
                    event.path("time").asText().replace('T', ' ').replace("Z", ""),
                    text(event, "text")
                            + (event.has("node") ? " (from " + text(event, "node") + ")" : "")
                            + (count > 1 ? " [" + count + " times]" : ""));
        }
        table.print(out);
    }

    private static String text(JsonNode parent, String key) {
        return Cells.text(parent.path(key));
    }
}
