package dev.sojourn.cli.internal.command;

import dev.sojourn.cli.internal.frame.Cells;
import dev.sojourn.cli.internal.frame.Subcommand;
import dev.sojourn.speaker.internal.document.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        description = "Choose an LSP's route afresh, and move it there by make-before-break.",
        footer = {Subcommand.EXAMPLE, "  sojourn lsp reoptimize timing"})
final class LspReoptimizeCommand extends Subcommand {
    @Parameters(paramLabel = "NAME", description = "An LSP that starts at this router.")
    String name = "";

    @Override
    protected void run() {
        print(
                api().post(LspTarget.of(name) + "/reoptimize", Json.object()),
                _ -> out().println("LSP " + Cells.text(name) + " is being signalled afresh."));
    }
}
