package dev.sojourn.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.frame.ApiClient;
import dev.sojourn.cli.internal.frame.Cells;
import dev.sojourn.cli.internal.frame.Subcommand;
import dev.sojourn.cli.internal.frame.Table;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code sojourn show rtm}. */
@Command(
        description = "Show the residence times that this router measured, and the timing messages that it carried.",
        footer = {Subcommand.EXAMPLE, "  sojourn show rtm timing"})
final class ShowRtm extends Subcommand {
    private static final Map<String, String> PATH_ROWS = Map.of(
            "ptp", "whole path, Sync",
            "delay-req-one-step", "one-step nodes, Delay_Req",
            "delay-req-two-step", "two-step nodes, Delay_Req",
            "ntp", "whole path, NTP",
            "probe", "whole path, probes");

    @Parameters(arity = "0..1", paramLabel = "NAME", description = "Only the LSPs of this name.")
    private @Nullable String name;

    @Override
    protected void run() {
        print(api().get("/v1/rtm" + (name == null ? "" : "?name=" + ApiClient.encode(name))), this::draw);
    }

    private void draw(JsonNode rtm) {
        if (rtm.path("interfaces").isEmpty() && rtm.path("timing").isEmpty()) {
            out().println("RTM is off on every interface; turn it on with `rtm: two-step`.");
            return;
        }
        Table interfaces = new Table("Interface", "Mode", "Timestamps", "Why");
        rtm.path("interfaces")
                .forEach(link -> interfaces.row(
                        link.path("name"), link.path("mode"), link.path("timestamps"), link.path("timestamps-reason")));
        interfaces.print(out());
        if (!rtm.path("timing").isEmpty()) {
            Table timing = new Table("Clock port", "LSP", "Peer", "State", "Why");
            rtm.path("timing")
                    .forEach(clock -> timing.row(
                            clock.path("port"),
                            clock.path("lsp"),
                            clock.path("peer"),
                            clock.path("state"),
                            clock.path("reason")));
            out().println();
            timing.print(out());
        }
        rtm.path("lsps").forEach(this::drawLsp);
        out().println();
        if (rtm.path("lsps").isEmpty()) {
            out().println((name == null ? "No LSP" : "No LSP of that name")
                    + " has RTM active here; `sojourn show lsp` gives each LSP's RTM state.");
            out().println();
        }
        if (rtm.has("lsps-left-out")) {
            out().println(rtm.path("lsps-left-out") + " more LSPs are left out; ask for one by name.");
        }
        out().println("All LSPs and ports");
        Table.details()
                .row("Waiting", rtm.path("waiting"))
                .row("Drops", rtm.path("drops"))
                .print(out());
    }

    private void drawLsp(JsonNode lsp) {
        out().println();
        out().printf(
                        "%s: %s to %s, %s, %s%s%n",
                        Cells.text(lsp.path("name")),
                        Cells.text(lsp.path("from")),
                        Cells.text(lsp.path("to")),
                        Cells.text(lsp.path("role")),
                        Cells.text(lsp.path("mode")),
                        lsp.has("ttl") ? ", TTL " + lsp.path("ttl") : "");
        if (lsp.has("residence")) {
            Table residence =
                    new Table("Residence (us)", ">Samples", ">Min", ">p50", ">p95", ">p99", ">Max").indented();
            addRow(residence, "this node", lsp.path("residence"));
            lsp.path("path-residence")
                    .properties()
                    .forEach(path ->
                            addRow(residence, PATH_ROWS.getOrDefault(path.getKey(), path.getKey()), path.getValue()));
            residence.print(out());
        }
        Table.details()
                .row("Messages", lsp.path("messages"))
                .row(
                        "Follow-ups",
                        lsp.path("unmatched-follow-ups") + " unmatched, " + lsp.path("expired-follow-ups") + " expired")
                .row("Drops", lsp.path("drops"))
                .print(out());
    }

    private static void addRow(Table table, String what, JsonNode times) {
        table.row(
                what,
                times.path("count"),
                micros(times.path("min-ns")),
                micros(times.path("p50-ns")),
                micros(times.path("p95-ns")),
                micros(times.path("p99-ns")),
                micros(times.path("max-ns")));
    }

    static String micros(JsonNode ns) {
        return String.format(Locale.ROOT, "%.1f", ns.asDouble() / 1000);
    }
}
