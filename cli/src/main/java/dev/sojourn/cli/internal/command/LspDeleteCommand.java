package dev.sojourn.cli.internal.command;

import dev.sojourn.cli.internal.frame.Cells;
import dev.sojourn.cli.internal.frame.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        description = "Tear down an LSP that was added by command, and forget it.",
        footer = {Subcommand.EXAMPLE, "  sojourn lsp delete timing"})
final class LspDeleteCommand extends Subcommand {
    @Parameters(paramLabel = "NAME", description = "An LSP that starts at this router.")
    String name = "";

    @Override
    protected void run() {
        print(api().delete(LspTarget.of(name)), _ -> out().println("LSP " + Cells.text(name) + " deleted."));
    }
}
