package dev.sojourn.cli.internal.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.cli.internal.frame.Cells;
import dev.sojourn.cli.internal.frame.CommandException;
import dev.sojourn.cli.internal.frame.Subcommand;
import dev.sojourn.speaker.internal.config.LspReader;
import dev.sojourn.speaker.internal.daemon.Features;
import dev.sojourn.speaker.internal.document.Document;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.speaker.internal.document.Section;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = {
            "Add many LSPs from a YAML, JSON or CSV file: all of them, or none.",
            "Keys and column names are those of 'lsps' in the configuration."
        },
        footer = {Subcommand.EXAMPLE, "  sojourn lsp import lsps.csv --wait"})
final class LspImportCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A list of LSPs, or a table with a header row.")
    Path file = Path.of("");

    @Option(names = "--dry-run", description = "Only check the file; with --json, print it in normal form.")
    boolean dryRun;

    @Mixin
    AddOptions how = new AddOptions();

    @Override
    protected void run() {
        LspReader reader = new LspReader(Features.all());
        Collection<Section> lsps = Document.readList(file, LspReader.KEY, LspReader.REQUIRED, reader::readAll)
                .values();
        String count = Cells.count(lsps.size(), "LSP");
        if (lsps.isEmpty()) {
            throw CommandException.badUsage(file + " holds no LSP; list them under 'lsps', or below a header row");
        }
        if (dryRun) {
            print(
                    Json.tree(lsps.stream().map(Section::normalForm).toList()),
                    _ -> out().println(Cells.text(file) + " is valid: " + count));
            return;
        }
        err().println("Read " + count + " from " + Cells.text(file) + "; saving.");
        ObjectNode request = Json.object();
        request.putArray(LspReader.KEY)
                .addAll(lsps.stream().map(Section::written).toList());

        ObjectNode last = Json.object();
        api().withPatience(Duration.ZERO)
                .follow("POST", "/v1/imports" + how.query(), Json.compact(request), progress -> {
                    if (how.waits() && !progress.path("up").equals(last.path("up"))) {
                        err().println(progress.path("up").asInt() + " of " + lsps.size() + " up.");
                    }
                    last.setAll((ObjectNode) progress);
                    return true;
                });
        if (last.isEmpty()) {
            throw CommandException.noDaemon(
                    "the daemon stopped before it answered; start it, and import the file again");
        }
        int missing = lsps.size() - last.path("up").asInt();
        if (how.waits() && missing > 0) {
            throw CommandException.failed(
                    "%s added, but %d did not come up in time; see 'sojourn show lsp --role ingress'"
                            .formatted(count, missing));
        }
        print(
                last,
                _ -> out().printf(
                                "%s added, %d changed, %d there already.%n",
                                Cells.count(last.path("added").asInt(), "LSP"),
                                last.path("changed").asInt(),
                                last.path("unchanged").asInt()));
    }
}
