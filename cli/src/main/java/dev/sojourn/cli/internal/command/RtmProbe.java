package dev.sojourn.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.cli.internal.frame.ApiClient;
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

/** {@code sojourn rtm probe}. */
@Command(
        description = "Measure the residence time of an LSP that starts at this router. It needs no clock.",
        footer = {Subcommand.EXAMPLE, "  sojourn rtm probe timing --count 100 --interval 10ms"})
final class RtmProbe extends Subcommand {
    /** The most probes at the longest interval, and the wait for the last answer. */
    private static final Duration LONGEST_RUN = Duration.ofSeconds(1020);

    @Parameters(paramLabel = "NAME", description = "The LSP.")
    private String name = "";

    @Option(names = "--count", paramLabel = "N", description = "How many probes to send, at most 1000 (default: 10).")
    private @Nullable String count;

    @Option(
            names = "--interval",
            paramLabel = "TIME",
            description = "The time between them, 1ms to 1s (default: 50ms).")
    private @Nullable String interval;

    @Option(
            names = "--no-payload",
            description = "Send RTM messages of type 1, which nobody answers; `show rtm` at the egress has the result.")
    private boolean noPayload;

    @Override
    protected void run() {
        ObjectNode plan = Json.object().put("no-payload", noPayload);
        if (count != null) {
            plan.put("count", count);
        }
        if (interval != null) {
            plan.put("interval", interval);
        }
        JsonNode result = api().withPatience(LONGEST_RUN).post("/v1/rtm/" + ApiClient.encode(name) + "/probe", plan);
        print(result, this::draw);
        if (!noPayload && result.path("probes").isEmpty()) {
            throw CommandException.failed(
                    result.path("answered-by").asText().equals("ip")
                            ? "no probe was answered; a one-way LSP is answered by UDP, so the egress needs a route back to this router"
                            : "no probe was answered; `sojourn show rtm` on each RTM node shows how far they came");
        }
    }

    private void draw(JsonNode result) {
        String to = Cells.text(result.path("to"));
        if (noPayload) {
            out().println(result.path("sent") + " sent; `sojourn show rtm` at " + to + " has the result.");
            return;
        }
        if (!result.path("probes").isEmpty()) {
            Table table = new Table(">Probe", ">Residence (us)");
            result.path("probes")
                    .forEach(probe -> table.row(probe.path("sequence"), ShowRtm.micros(probe.path("residence-ns"))));
            table.print(out());
        }
        out().println(result.path("sent") + " sent to " + to + ", " + result.path("answered") + " answered");
        JsonNode residence = result.path("residence");
        if (residence.isObject()) {
            out().printf(
                            "Residence in all RTM nodes: min %s us, median %s us, max %s us%n",
                            ShowRtm.micros(residence.path("min-ns")),
                            ShowRtm.micros(residence.path("p50-ns")),
                            ShowRtm.micros(residence.path("max-ns")));
        }
    }
}
