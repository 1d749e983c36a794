package dev.sojourn.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.frame.Cells;
import dev.sojourn.cli.internal.frame.Subcommand;
import dev.sojourn.cli.internal.frame.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

@Command(
        description = "Show the RSVP neighbours: Hello, refresh reduction and authentication.",
        footer = {Subcommand.EXAMPLE, "  sojourn show neighbors"})
final class ShowNeighborsCommand extends Subcommand {
    @Override
    protected void run() {
        print(api().get("/v1/neighbors"), neighbors -> {
            Table table =
                    new Table("Address", "Interface", "State", ">For", ">Flaps", ">Hellos out/in", "Reduction", "Auth");
            for (JsonNode neighbor : neighbors) {
                JsonNode hello = neighbor.path("hello");
                table.row(
                        neighbor.path("address"),
                        neighbor.path("interface"),
                        neighbor.path("state"),
                        Cells.age(hello.path("age-s")),
                        hello.path("flaps"),
                        hello.isObject() ? hello.path("sent") + "/" + hello.path("received") : null,
                        neighbor.path("refresh-reduction"),
                        authentication(neighbor.path("authentication")));
            }
            table.print(out());
            neighbors.forEach(this::explain);
        });
    }

    private static @Nullable String authentication(JsonNode results) {
        if (results.has("failure")) {
            return "failing";
        }
        if (results.has("key-id")) {
            return "key " + results.path("key-id");
        }
        return results.isObject() ? "waiting" : null;
    }

    private void explain(JsonNode neighbor) {
        String address = Cells.text(neighbor.path("address"));
        String state = Cells.text(neighbor.path("state"));
        if (state.equals("down") || state.equals("restarting")) {
            out().println(address + " is " + state + ": " + Cells.text(neighbor.at("/hello/reason")));
        }
        if (neighbor.path("authentication").has("failure")) {
            out().println(address + " fails authentication: " + Cells.text(neighbor.at("/authentication/failure")));
        }
    }
}
