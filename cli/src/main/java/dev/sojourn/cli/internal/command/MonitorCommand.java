package dev.sojourn.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.frame.ApiClient;
import dev.sojourn.cli.internal.frame.Cells;
import dev.sojourn.cli.internal.frame.CommandException;
import dev.sojourn.cli.internal.frame.Subcommand;
import dev.sojourn.speaker.internal.document.Json;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = {"Print events as they happen, until interrupted.", "With --json, print one object a line."},
        footer = {Subcommand.EXAMPLE, "  sojourn monitor --name 'timing*'"})
final class MonitorCommand extends Subcommand {
    @Option(
            names = "--name",
            paramLabel = "PATTERN",
            description = "Only the events of LSPs whose names match; * stands for any text.")
    @Nullable
    String pattern;

    @Option(names = "--count", paramLabel = "N", description = "Stop after this many events.")
    long count = Long.MAX_VALUE;

    @Override
    protected void run() {
        if (count < 1) {
            throw CommandException.badUsage("--count must be 1 or more");
        }
        String query = pattern == null ? "" : "?match=" + ApiClient.encode(pattern);
        api().withPatience(Duration.ZERO).follow("GET", "/v1/events" + query, "", event -> {
            out().println(json() ? Json.compact(event) : line(event));
            out().flush();
            return --count > 0 && !out().checkError();
        });
        if (count > 0 && !out().checkError()) {
            throw CommandException.noDaemon("the daemon has stopped; start it, then run 'sojourn monitor' again");
        }
    }

    private static String line(JsonNode event) {
        String subject =
                event.has("lsp") ? Cells.text(event.path("lsp")) + " (" + Cells.text(event.path("role")) + "): " : "";
        return Cells.text(event.path("time")) + " " + Cells.text(event.path("type")) + " " + subject
                + Cells.text(event.path("text"));
    }
}
