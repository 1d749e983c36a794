package dev.sojourn.cli.internal.command;

import dev.sojourn.cli.internal.frame.Cells;
import dev.sojourn.cli.internal.frame.Subcommand;
import dev.sojourn.speaker.internal.config.Configuration;
import dev.sojourn.speaker.internal.daemon.Features;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        description = {
            "Check a configuration file, without a daemon or privileges.",
            "With --json, print it in normal form: defaults filled in, and secrets hidden."
        },
        footer = {Subcommand.EXAMPLE, "  sojourn check /etc/sojourn/sojourn.yaml"})
final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "The configuration, in YAML or JSON.")
    Path file = Path.of("");

    @Override
    protected void run() {
        Configuration configuration = Configuration.read(file, Optional.empty(), Features.all());
        print(
                configuration.toJson(),
                _ -> out().printf(
                                "%s is valid: router %s, %s, %s%n",
                                Cells.text(file),
                                configuration.routerId(),
                                Cells.count(configuration.interfaces().size(), "interface"),
                                Cells.count(configuration.lsps().size(), "LSP")));
    }
}
