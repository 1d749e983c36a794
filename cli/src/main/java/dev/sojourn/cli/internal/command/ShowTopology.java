package dev.sojourn.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.frame.Cells;
import dev.sojourn.cli.internal.frame.CommandException;
import dev.sojourn.cli.internal.frame.Subcommand;
import dev.sojourn.cli.internal.frame.Table;
import dev.sojourn.dataplane.internal.PlainText;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Prints the TE database. */
@Command(
        description = "Show the links that paths are computed from, and those left out.",
        footer = {Subcommand.EXAMPLE, "  sojourn show topology --dot | dot -Tsvg > topology.svg"})
final class ShowTopology extends Subcommand {
    @Option(names = "--dot", description = "Print a Graphviz graph: RTM links bold, links left out dashed.")
    private boolean dot;

    @Override
    protected void run() {
        if (dot && json()) {
            throw CommandException.badUsage("give --dot or --json, not both");
        }
        print(api().get("/v1/topology"), topology -> {
            if (dot) {
                printGraph(topology, out());
            } else {
                printTables(topology, out());
            }
        });
    }

    static void printTables(JsonNode topology, PrintWriter out) {
        if (topology.path("sources").isEmpty()) {
            out.println("No topology: the configuration has no ospf, isis, bgp-ls or topology-file.");
            return;
        }
        Table sources = Table.details();
        topology.path("sources").forEach(source -> sources.row(source.path("source"), source.path("status")));
        sources.print(out);

        out.println();
        Table used = new Table("From", "To", "Interface", ">Metric", ">Delay", ">Reservable", "RTM", "Source");
        for (JsonNode link : topology.path("links")) {
            used.row(
                    link.path("from"),
                    link.path("to"),
                    localEnd(link),
                    link.path("te-metric"),
                    link.has("delay-us") ? link.path("delay-us").asText() + "us" : null,
                    Cells.rate(link.path("reservable-bandwidth-bps")),
                    rtm(link),
                    link.path("source"));
        }
        used.print(out);

        if (!topology.path("left-out").isEmpty()) {
            out.println();
            Table leftOut = new Table("From", "To", "Interface", "Left out because");
            topology.path("left-out")
                    .forEach(link ->
                            leftOut.row(link.path("from"), link.path("to"), localEnd(link), link.path("reason")));
            leftOut.print(out);
        }
        out.printf(
                "%nLinks: %d in use, %d left out (each direction counts)%n",
                topology.path("links").size(), topology.path("left-out").size());
    }

    static void printGraph(JsonNode topology, PrintWriter out) {
        out.println("digraph topology {");
        out.println("  " + quote(topology.path("router-id").asText()) + " [peripheries=2];");
        for (JsonNode link : topology.path("links")) {
            String metric = Cells.text(localEnd(link)) + ", metric "
                    + link.path("te-metric").asText();
            String rtm = rtm(link);
            printEdge(link, rtm == null ? metric : metric + ", " + rtm, rtm == null ? "solid" : "bold", out);
        }
        topology.path("left-out")
                .forEach(link -> printEdge(link, link.path("reason").asText(), "dashed", out));
        out.println("}");
    }

    private static void printEdge(JsonNode link, String label, String style, PrintWriter out) {
        out.printf(
                "  %s -> %s [label=%s, style=%s];%n",
                quote(link.path("from").asText()), quote(link.path("to").asText()), quote(label), style);
    }

    private static String quote(String text) {
        return '"' + PlainText.of(text).replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    private static @Nullable String localEnd(JsonNode link) {
        return link.has("local-interface-id") && !link.has("local-address")
                ? "unnumbered " + link.path("local-interface-id").asText()
                : link.path("local-address").textValue();
    }

    /** The first mode is enough: one-step comes only with two-step. */
    private static @Nullable String rtm(JsonNode link) {
        return link.path("rtm").path(0).textValue();
    }
}
