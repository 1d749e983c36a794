package dev.sojourn.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.frame.ApiClient;
import dev.sojourn.cli.internal.frame.Cells;
import dev.sojourn.cli.internal.frame.Subcommand;
import dev.sojourn.cli.internal.frame.Table;
import dev.sojourn.speaker.internal.document.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = {
            "List the LSPs that start, pass or end here.",
            "With NAME, show all about one: its route, RTM and history."
        },
        footer = {Subcommand.EXAMPLE, "  sojourn show lsp --role transit --state down"})
final class ShowLspCommand extends Subcommand {
    private static final List<String> ROLES = List.of("ingress", "transit", "egress");

    @Parameters(arity = "0..1", paramLabel = "NAME", description = "The LSP to show in full.")
    @Nullable
    String name;

    @Option(names = "--role", paramLabel = "ROLE", description = "Only ingress, transit or egress LSPs.")
    @Nullable
    String role;

    @Option(names = "--state", paramLabel = "STATE", description = "Only those that are up, signalling or down.")
    @Nullable
    String state;

    @Option(names = "--name", paramLabel = "PATTERN", description = "Only names that match; * stands for any text.")
    @Nullable
    String pattern;

    @Override
    protected void run() {
        StringBuilder target = new StringBuilder(name == null ? "/v1/lsps" : LspTarget.of(name)).append('?');
        filter(target, "role", role);
        filter(target, "state", state);
        filter(target, "match", pattern);
        JsonNode lsps = api().get(target.toString());
        if (json()) {
            out().println(Json.pretty(lsps));
        } else if (lsps.isEmpty()) {
            out().println("No LSPs.");
        } else if (name == null) {
            list(lsps);
        } else {
            new LspDetails(out()).print(lsps);
        }
    }

    private static void filter(StringBuilder target, String key, @Nullable String value) {
        if (value != null) {
            target.append(key).append('=').append(ApiClient.encode(value)).append('&');
        }
    }

    private void list(JsonNode lsps) {
        String gap = "";
        for (String group : ROLES) {
            Table table = new Table("Name", "From", "To", "State", ">Label in", ">Label out", "RTM");
            int total = 0;
            int up = 0;
            for (JsonNode lsp : lsps) {
                if (lsp.path("role").asText().equals(group)) {
                    total++;
                    up += lsp.path("state").asText().equals("up") ? 1 : 0;
                    table.row(
                            lsp.path("name"),
                            lsp.path("from"),
                            lsp.path("to"),
                            lsp.path("state"),
                            lsp.path("label-in"),
                            lsp.path("label-out"),
                            lsp.path("rtm").path("state"));
                }
            }
            if (total > 0) {
                out().println(gap + Cells.heading(group) + ": " + Cells.count(total, "LSP") + ", " + up + " up");
                table.print(out());
                gap = "\n";
            }
        }
    }
}
