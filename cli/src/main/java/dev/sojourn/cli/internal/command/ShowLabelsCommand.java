package dev.sojourn.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.frame.ApiClient;
import dev.sojourn.cli.internal.frame.Subcommand;
import dev.sojourn.cli.internal.frame.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Show the entries that the forwarder holds, and what each has carried.",
        footer = {Subcommand.EXAMPLE, "  sojourn show labels"})
final class ShowLabelsCommand extends Subcommand {
    @Option(
            names = "--name",
            paramLabel = "PATTERN",
            description = "Only those of LSPs whose names match; * stands for any text.")
    String pattern = "*";

    @Override
    protected void run() {
        print(api().get("/v1/labels?match=" + ApiClient.encode(pattern)), entries -> {
            Table table = new Table("In", "Action", "Out", "Interface", "Next hop", ">Packets", "LSP");
            for (JsonNode entry : entries) {
                table.row(
                        entry.has("prefix") ? entry.path("prefix") : entry.path("label-in"),
                        entry.path("action"),
                        entry.path("label-out"),
                        entry.path("interface"),
                        entry.path("next-hop"),
                        entry.path("packets"),
                        entry.path("lsp"));
            }
            table.print(out());
        });
    }
}
