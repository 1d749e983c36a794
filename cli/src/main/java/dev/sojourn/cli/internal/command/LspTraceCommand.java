package dev.sojourn.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.cli.internal.frame.Cells;
import dev.sojourn.cli.internal.frame.CommandException;
import dev.sojourn.cli.internal.frame.Subcommand;
import dev.sojourn.cli.internal.frame.Table;
import dev.sojourn.speaker.internal.document.Json;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = {
            "Follow an LSP through the forwarders, router by router (RFC 8029).",
            "For an RTM LSP, also check that each signalled TTL ends at the next RTM node."
        },
        footer = {Subcommand.EXAMPLE, "  sojourn lsp trace timing"})
final class LspTraceCommand extends Subcommand {
    @Parameters(paramLabel = "NAME", description = "An LSP that starts at this router.")
    String name = "";

    @Option(names = "--max-ttl", paramLabel = "N", description = "How many routers to ask at most. Default: 64.")
    @Nullable
    String maxTtl;

    @Option(names = "--timeout", paramLabel = "TIME", description = "How long to wait for each reply. Default: 2s.")
    @Nullable
    String timeout;

    @Override
    protected void run() {
        ObjectNode request = Json.object().put("max-ttl", maxTtl).put("timeout", timeout);
        JsonNode result = api().withPatience(Duration.ZERO).post(LspTarget.of(name) + "/trace", request);
        print(result, this::tables);
        if (!result.path("reached-egress").asBoolean()) {
            throw CommandException.failed("the trace did not reach the egress; check the last router that it names");
        }
        if (!result.path("rtm").path("confirmed").asBoolean(true)) {
            throw CommandException.failed(
                    "a signalled RTM TTL was not confirmed; compare with 'sojourn show lsp NAME'");
        }
    }

    private void tables(JsonNode result) {
        Table hops = new Table(">TTL", "Router", ">Time", "Next hop", ">Label", ">MTU", "Result");
        for (JsonNode hop : result.path("hops")) {
            hops.row(
                    hop.path("ttl"),
                    hop.has("router") ? hop.path("router") : hop.path("from"),
                    Cells.millis(hop.path("round-trip-us")),
                    hop.path("next-hop"),
                    hop.path("labels-out"),
                    hop.path("mtu"),
                    hop.path("text"));
        }
        hops.print(out());
        if (result.has("rtm")) {
            Table stretches = new Table("RTM node", ">Signalled TTL", ">Real hops", "Result");
            for (JsonNode stretch : result.path("rtm").path("stretches")) {
                String verdict = stretch.path("confirmed").asBoolean()
                        ? "confirmed"
                        : stretch.has("hops") ? "wrong" : "not seen";
                stretches.row(stretch.path("to"), stretch.path("ttl"), stretch.path("hops"), verdict);
            }
            out().println();
            stretches.print(out());
        }
    }
}
