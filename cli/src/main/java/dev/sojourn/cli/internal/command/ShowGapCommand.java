package dev.sojourn.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.cli.internal.frame.Cells;
import dev.sojourn.cli.internal.frame.Subcommand;
import dev.sojourn.cli.internal.frame.Table;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Show what the G-ACh Advertisement Protocol has received and what it sends.",
        footer = {Subcommand.EXAMPLE, "  sojourn show gap"})
final class ShowGapCommand extends Subcommand {
    @Option(names = "--sent", description = "Only what this router sends. Without it, --json gives what was received.")
    boolean sentOnly;

    @Override
    protected void run() {
        if (sentOnly) {
            print(api().get("/v1/gap/sent"), this::printSent);
            return;
        }
        print(api().get("/v1/gap"), received -> {
            JsonNode sent = api().get("/v1/gap/sent");
            printSent(sent);
            if (!sent.isEmpty()) {
                printReceived(received);
            }
        });
    }

    private void printSent(JsonNode channels) {
        if (channels.isEmpty()) {
            out().println("GAP is off. Turn it on with 'gap: true' under an interface.");
            return;
        }
        out().println("Sent");
        table(channels, ">Lifetime", "lifetime-s");
    }

    private void printReceived(JsonNode neighbors) {
        if (neighbors.isEmpty()) {
            out().println("\nNothing has been received.");
            return;
        }
        out().println("\nReceived");
        table(neighbors, ">Expires", "expires-in-s");
        neighbors
                .valueStream()
                .filter(neighbor -> neighbor.has("warning"))
                .forEach(neighbor -> out().println("Warning on " + Cells.text(channel(neighbor)) + ": "
                        + Cells.text(neighbor.path("warning"))));
    }

    private void table(JsonNode entries, String timeHeading, String timeKey) {
        Table table = new Table("Channel", "Source", ">Key", "Application", timeHeading, "Data").indented();
        for (JsonNode entry : entries) {
            JsonNode source = entry.has("source-address") ? entry.path("source-address") : entry.path("heard-from");
            if (entry.path("applications").isEmpty()) {
                table.row(channel(entry), source, entry.path("key-id"), null, null, entry.path("state"));
            }
            for (JsonNode application : entry.path("applications")) {
                table.row(
                        channel(entry),
                        source,
                        entry.path("key-id"),
                        (application.path("id").asText() + " "
                                        + application.path("name").asText())
                                .strip(),
                        Cells.age(application.path(timeKey)),
                        data(application));
            }
        }
        table.print(out());
    }

    private static String channel(JsonNode entry) {
        return entry.has("lsp")
                ? "LSP " + entry.path("lsp").asText()
                : entry.path("interface").asText();
    }

    private static String data(JsonNode application) {
        if (application.has("rtm")) {
            return application.path("rtm").isEmpty() ? "off" : Cells.text(application.path("rtm"));
        }
        return application
                .path("tlvs")
                .valueStream()
                .map(tlv -> tlv.has("value")
                        ? "type " + tlv.path("type").asText() + ": "
                                + tlv.path("value").asText()
                        : Cells.text(tlv.<ObjectNode>deepCopy().without("type")))
                .collect(Collectors.joining(", "));
    }
}
