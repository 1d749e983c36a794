package dev.sojourn.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.cli.internal.frame.CommandException;
import dev.sojourn.cli.internal.frame.Subcommand;
import dev.sojourn.cli.internal.frame.Table;
import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.linux.internal.TimestampCheck;
import dev.sojourn.speaker.internal.document.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = {
            "Check that interfaces stamp labelled frames, without a daemon.",
            "With two that are joined by a cable, also measure the delay between their stamps."
        },
        footer = {Subcommand.EXAMPLE, "  sojourn check-timestamps eth0 eth1"})
final class CheckTimestampsCommand extends Subcommand {
    private static final int MOST_FRAMES = 100_000;

    @Parameters(
            arity = "1..2",
            paramLabel = "INTERFACE",
            description = "The sending interface, then the receiving one.")
    List<String> interfaces = new ArrayList<>();

    @Option(names = "--software", description = "Check software stamps instead of hardware stamps.")
    boolean software;

    @Option(names = "--count", paramLabel = "N", description = "How many frames to send, 100 a second (default: 300).")
    int count = 300;

    @Override
    protected void run() throws InterruptedException {
        if (count < 1 || count > MOST_FRAMES) {
            throw CommandException.badUsage("--count takes 1 to " + MOST_FRAMES);
        }
        TimestampCheck.Result result;
        try {
            result = TimestampCheck.run(interfaces, software ? Timestamping.SOFTWARE : Timestamping.HARDWARE, count);
        } catch (IOException e) {
            throw CommandException.failed(String.valueOf(e.getMessage()));
        }
        print(toJson(result), this::printTable);
        for (TimestampCheck.End end : result.ends()) {
            if (end.frames() < count) {
                throw CommandException.failed(end.frames() + " of " + count + " frames passed " + end.name()
                        + "; check the cable and the queue");
            }
            if (end.stamped() < count) {
                throw CommandException.failed(end.name() + " stamped " + end.stamped() + " of " + count
                        + " labelled frames; RTM would drop the messages in the others");
            }
        }
    }

    private static JsonNode toJson(TimestampCheck.Result result) {
        ObjectNode json = Json.object();
        ArrayNode ends = json.putArray("interfaces");
        for (TimestampCheck.End end : result.ends()) {
            ends.addObject()
                    .put("name", end.name())
                    .put("timestamps", Json.keyword(end.source()))
                    .put("reason", end.reason())
                    .put("frames", end.frames())
                    .put("stamped", end.stamped());
        }
        List<Long> delays = result.delaysNs();
        if (!delays.isEmpty()) {
            json.putObject("delay-ns")
                    .put("min", delays.getFirst())
                    .put("median", delays.get(delays.size() / 2))
                    .put("max", delays.getLast());
        }
        return json;
    }

    private void printTable(JsonNode result) {
        Table table = new Table("Interface", "Timestamps", ">Frames", ">Stamped", "Why");
        for (JsonNode end : result.path("interfaces")) {
            table.row(
                    end.path("name"),
                    end.path("timestamps"),
                    end.path("frames"),
                    end.path("stamped"),
                    end.path("reason"));
        }
        table.print(out());
        JsonNode delay = result.path("delay-ns");
        if (delay.isObject()) {
            out().printf(
                            "Delay from stamp to stamp: least %d ns, median %d ns, most %d ns%n",
                            delay.path("min").asLong(),
                            delay.path("median").asLong(),
                            delay.path("max").asLong());
        }
    }
}
