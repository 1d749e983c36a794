package dev.sojourn.cli.internal.command;

import dev.sojourn.cli.internal.frame.Subcommand;
import dev.sojourn.cli.internal.frame.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Show what the daemon has counted since it started: messages, and every drop by its cause.",
        footer = {Subcommand.EXAMPLE, "  sojourn show counters --all"})
final class ShowCountersCommand extends Subcommand {
    @Option(names = "--all", description = "Include the counters that stand at zero, as --json always does.")
    boolean all;

    @Override
    protected void run() {
        print(api().get(json() ? "/v1/counters" : "/v1/counters?describe=true"), groups -> {
            Table table = new Table("Group", "Counter", ">Value", "Meaning");
            groups.forEachEntry((group, counters) -> counters.forEachEntry((name, counter) -> {
                if (all || counter.path("value").asLong() != 0) {
                    table.row(group, name, counter.path("value"), counter.path("description"));
                }
            }));
            table.print(out());
        });
    }
}
