package dev.sojourn.cli.internal.command;

import dev.sojourn.cli.internal.frame.CommandException;
import dev.sojourn.cli.internal.frame.Subcommand;
import dev.sojourn.speaker.internal.daemon.Daemon;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = {"Run the speaker in the foreground.", "SIGHUP reloads the configuration; SIGTERM stops it."},
        footer = {Subcommand.EXAMPLE, "  sojourn daemon --config /etc/sojourn/sojourn.yaml"})
final class DaemonCommand extends Subcommand {
    @Option(
            names = {"-c", "--config"},
            required = true,
            paramLabel = "FILE",
            description = "The configuration, in YAML or JSON.")
    Path file = Path.of("");

    @Override
    protected void run() throws InterruptedException {
        try {
            Daemon.run(file, socket());
        } catch (IOException e) {
            throw CommandException.failed(String.valueOf(e.getMessage()));
        }
    }
}
