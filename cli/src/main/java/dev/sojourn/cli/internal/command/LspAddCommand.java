package dev.sojourn.cli.internal.command;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.cli.internal.frame.Cells;
import dev.sojourn.cli.internal.frame.Subcommand;
import dev.sojourn.speaker.internal.document.Json;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        description = {"Add an LSP that starts at this router.", "It is saved, and signalled again after a restart."},
        abbreviateSynopsis = true,
        sortOptions = false,
        footer = {
            Subcommand.EXAMPLE,
            "  sojourn lsp add timing --to 192.0.2.6 --via 10.0.2.2,10.0.3.2 --rtm --bidirectional --wait"
        })
final class LspAddCommand extends Subcommand {
    @Parameters(paramLabel = "NAME", description = "The name that every router on its route will show.")
    String name = "";

    @Mixin
    LspKeys keys = new LspKeys();

    @Mixin
    AddOptions how = new AddOptions();

    @Spec
    @Nullable
    CommandSpec self;

    @Override
    protected void run() {
        JsonNode lsps = api().withPatience(Duration.ZERO).post("/v1/lsps" + how.query(), definition());
        print(lsps, _ -> out().println("LSP " + Cells.text(name) + (how.waits() ? outcome(lsps) : " added.")));
    }

    /** An LSP comes up whether or not it got the RTM that was asked for. */
    private static String outcome(JsonNode lsps) {
        return lsps.valueStream()
                .map(lsp -> lsp.path("rtm"))
                .filter(rtm -> rtm.has("reason"))
                .map(rtm -> " is up, but RTM is " + LspDetails.rtmSummary(rtm))
                .findFirst()
                .orElse(" is up.");
    }

    private JsonNode definition() {
        ObjectNode lsp = Json.object().put("name", name);
        for (OptionSpec option :
                requireNonNull(requireNonNull(self).mixins().get("keys")).options()) {
            if (!option.originalStringValues().isEmpty()) {
                Object value = option.getValue();
                lsp.put(
                        option.longestName().substring("--".length()),
                        value instanceof String[] items ? String.join(",", items) : value.toString());
            }
        }
        return lsp;
    }
}
