package dev.sojourn.it.harness;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.lab.FrrDaemon;
import dev.sojourn.cli.internal.lab.Shell;
import dev.sojourn.speaker.internal.document.Json;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** Questions about a node's FRR, its TE database and the routes of its LSPs. */
public final class Routing {
    private Routing() {}

    public static String vtysh(TestNode node, String... commands) {
        String[] arguments =
                Stream.of(commands).flatMap(command -> Stream.of("-c", command)).toArray(String[]::new);
        return Shell.run(FrrDaemon.vtysh(node.site(), arguments), "").checked();
    }

    /** The links in use, each as {@code 192.0.2.1 192.0.2.2 ["two-step"]}. */
    public static List<String> links(TestNode node) {
        return node.json("show topology")
                .path("links")
                .valueStream()
                .map(link -> link.path("from").asText() + " " + link.path("to").asText() + " "
                        + Json.compact(link.path("rtm")))
                .toList();
    }

    /** Waits until the LSP is up on exactly these hops and no other instance of it remains, and returns it. */
    public static JsonNode awaitRoute(TestNode ingress, String name, String... hops) {
        Callable<List<JsonNode>> instances = () -> ingress.lsps(name).stream()
                .filter(lsp -> lsp.path("role").asText().equals("ingress"))
                .toList();
        return Wait.patiently()
                .alias(name + " is up via " + List.of(hops))
                .until(
                        instances,
                        all -> all.size() == 1
                                && all.getFirst().path("state").asText().equals("up")
                                && all.getFirst()
                                        .path("recorded-route")
                                        .findValuesAsText("address")
                                        .equals(List.of(hops)))
                .getFirst();
    }

    /** Changes an interface's {@code rtm} key and reloads. */
    public static void setRtm(TestNode node, String interfaceName, String mode) {
        node.editInterface(interfaceName, link -> link.put("rtm", mode));
        node.sojourn("reload");
    }
}
