package dev.sojourn.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.frame.Cells;
import dev.sojourn.cli.internal.frame.Subcommand;
import dev.sojourn.cli.internal.frame.Table;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;

@Command(
        description = "Show the configured interfaces: state, bandwidth by priority, RTM mode and timestamps.",
        footer = {Subcommand.EXAMPLE, "  sojourn show interfaces"})
final class ShowInterfacesCommand extends Subcommand {
    private static final String RESERVABLE = "reservable-bandwidth-bps";
    private static final String RESERVED = "reserved-bandwidth-bps";
    private static final String UNRESERVED = "unreserved-bandwidth-bps";
    private static final String GROUPS = "admin-groups";
    private static final Set<String> IN_TABLE =
            Set.of("name", "state", "addresses", "mtu", "rtm", RESERVABLE, RESERVED, UNRESERVED, GROUPS);

    @Override
    protected void run() {
        print(api().get("/v1/interfaces"), links -> {
            Table table = new Table("Interface", "State", "Addresses", ">MTU", "RTM", ">Bandwidth", ">Reserved");
            for (JsonNode link : links) {
                table.row(
                        link.path("name"),
                        link.path("state"),
                        link.path("addresses"),
                        link.path("mtu"),
                        link.path("rtm"),
                        link.has(RESERVABLE) ? Cells.rate(link.path(RESERVABLE)) : "unlimited",
                        Cells.rate(link.path(RESERVED)));
            }
            table.print(out());
            links.forEach(this::details);
        });
    }

    private void details(JsonNode link) {
        Table table = Table.details();
        if (link.has(UNRESERVED)) {
            table.row(
                    "Available at priority 0 to 7",
                    link.path(UNRESERVED).valueStream().map(Cells::rate).collect(Collectors.joining(" ")));
        }
        if (link.has(GROUPS)) {
            table.row("Admin groups", "0x" + Long.toHexString(link.path(GROUPS).asLong()));
        }
        link.properties().stream()
                .filter(field -> !IN_TABLE.contains(field.getKey()))
                .forEach(field -> table.row(Cells.heading(field.getKey()), field.getValue()));
        out().println("\n" + Cells.text(link.path("name")));
        table.print(out());
    }
}
