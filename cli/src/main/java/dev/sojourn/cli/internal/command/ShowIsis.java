package dev.sojourn.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.frame.Cells;
import dev.sojourn.cli.internal.frame.Subcommand;
import dev.sojourn.cli.internal.frame.Table;
import picocli.CommandLine.Command;

/** Prints the state of the IS-IS speaker. */
@Command(
        description = "Show the IS-IS adjacency with the local router, and the database learned from it.",
        footer = {Subcommand.EXAMPLE, "  sojourn show isis"})
final class ShowIsis extends Subcommand {

    @Override
    protected void run() {
        print(api().get("/v1/isis"), this::printTables);
    }

    private void printTables(JsonNode isis) {
        if (isis.isEmpty()) {
            out().println("IS-IS is off: the configuration has no isis section.");
            return;
        }
        Table details = Table.details()
                .row("NET", isis.path("net"))
                .row("Router", isis.path("router"))
                .row("Interface", isis.path("interface"))
                .row("Level", isis.path("level"))
                .row("Adjacency", isis.path("adjacency"))
                .row("Advertised", isis.path("advertised"));
        if (isis.has("problem")) {
            details.row("Problem", isis.path("problem"));
        }
        details.print(out());
        out().println();
        Table database = new Table("LSP ID", ">Sequence", ">Checksum", ">Lifetime", ">Length");
        for (JsonNode lsp : isis.path("database")) {
            database.row(
                    lsp.path("lsp-id").asText() + (lsp.path("own").asBoolean() ? " *" : ""),
                    "0x%08x".formatted(lsp.path("sequence").asLong()),
                    "0x%04x".formatted(lsp.path("checksum").asInt()),
                    lsp.path("lifetime-s").asInt() == 0 ? "purged" : Cells.age(lsp.path("lifetime-s")),
                    lsp.path("length"));
        }
        database.print(out());
        out().printf("%nLSPs: %d (* marks our own)%n", isis.path("database").size());
    }
}
