package dev.sojourn.cli.internal.command;

import dev.sojourn.cli.internal.frame.Subcommand;
import dev.sojourn.speaker.internal.document.Json;
import picocli.CommandLine.Command;

@Command(
        description = {
            "Make the daemon read its configuration file again, as SIGHUP does.",
            "A bad file changes nothing."
        },
        footer = {Subcommand.EXAMPLE, "  sojourn reload"})
final class ReloadCommand extends Subcommand {
    @Override
    protected void run() {
        print(
                api().post("/v1/reload", Json.object()),
                result -> out().printf(
                                "Reloaded. LSPs: %d added, %d changed, %d deleted.%n",
                                result.path("added").asInt(),
                                result.path("changed").asInt(),
                                result.path("deleted").asInt()));
    }
}
