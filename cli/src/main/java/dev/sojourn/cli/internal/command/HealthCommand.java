package dev.sojourn.cli.internal.command;

import dev.sojourn.cli.internal.frame.Cells;
import dev.sojourn.cli.internal.frame.Subcommand;
import java.time.Duration;
import picocli.CommandLine.Command;

@Command(
        description = "Exit with 0 if the daemon is well, 1 if one of its threads is stuck, and 3 if there is none.",
        footer = {Subcommand.EXAMPLE, "  sojourn health"})
final class HealthCommand extends Subcommand {
    @Override
    protected void run() {
        print(
                api().withPatience(Duration.ofSeconds(30)).get("/health"),
                health -> out().printf(
                                "Router %s is well: up for %s, forwarder %s.%n",
                                Cells.text(health.path("router-id")),
                                Cells.age(health.path("uptime-s")),
                                Cells.text(health.path("forwarder"))));
    }
}
