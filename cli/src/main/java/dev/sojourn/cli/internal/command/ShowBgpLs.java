package dev.sojourn.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.frame.Cells;
import dev.sojourn.cli.internal.frame.Subcommand;
import dev.sojourn.cli.internal.frame.Table;
import picocli.CommandLine.Command;

/** Prints the BGP-LS peers. */
@Command(
        description = "Show the BGP-LS peers, and how many nodes and links went each way.",
        footer = {Subcommand.EXAMPLE, "  sojourn show bgp-ls"})
final class ShowBgpLs extends Subcommand {

    @Override
    protected void run() {
        print(api().get("/v1/bgp-ls"), this::printTables);
    }

    private void printTables(JsonNode peers) {
        if (peers.isEmpty()) {
            out().println("BGP-LS is off: the configuration has no bgp-ls section.");
            return;
        }
        Table table = new Table("Peer", ">AS", "State", ">Up", ">Sent", ">Received");
        Table errors = new Table("Peer", "Last error");
        for (JsonNode peer : peers) {
            table.row(
                    peer.path("address"),
                    peer.path("remote-as"),
                    peer.path("state"),
                    Cells.age(peer.path("uptime-s")),
                    peer.path("sent"),
                    peer.path("received"));
            if (peer.has("last-error")) {
                errors.row(peer.path("address"), peer.path("last-error"));
            }
        }
        table.print(out());
        if (peers.findValue("last-error") != null) {
            out().println();
            errors.print(out());
        }
    }
}
