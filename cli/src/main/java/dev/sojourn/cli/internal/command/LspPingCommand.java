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
        description = "Check that an LSP forwards to its egress (RFC 8029). Fails if any request goes unconfirmed.",
        footer = {Subcommand.EXAMPLE, "  sojourn lsp ping timing --count 20 --size 1400"})
final class LspPingCommand extends Subcommand {
    @Parameters(paramLabel = "NAME", description = "An LSP that starts at this router.")
    String name = "";

    @Option(names = "--count", paramLabel = "N", description = "How many requests to send. Default: 5.")
    @Nullable
    String count;

    @Option(
            names = "--size",
            paramLabel = "OCTETS",
            description = "Pad each IP packet to this size, rounded down to four.")
    @Nullable
    String size;

    @Option(names = "--timeout", paramLabel = "TIME", description = "How long to wait for each reply. Default: 2s.")
    @Nullable
    String timeout;

    @Override
    protected void run() {
        ObjectNode request = Json.object().put("count", count).put("size", size).put("timeout", timeout);
        JsonNode result = api().withPatience(Duration.ZERO).post(LspTarget.of(name) + "/ping", request);
        int sent = result.path("sent").asInt();
        int confirmed = result.path("confirmed").asInt();
        print(result, _ -> {
            Table table = new Table(">Request", "Reply from", ">Time", "Result");
            for (JsonNode probe : result.path("probes")) {
                table.row(
                        probe.path("sequence"),
                        probe.path("from"),
                        Cells.millis(probe.path("round-trip-us")),
                        probe.path("text"));
            }
            table.print(out());
            out().println(sent + " sent, " + confirmed + " confirmed by the egress.");
        });
        if (confirmed < sent) {
            throw CommandException.failed(
                    "%d of %d requests were not confirmed; 'sojourn lsp trace' shows where the LSP breaks"
                            .formatted(sent - confirmed, sent));
        }
    }
}
