package dev.sojourn.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.cli.internal.frame.Cells;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Draws an LSP from this node to its egress, with the RTM nodes marked and the TTL of each stretch between them.
 *
 * <pre>
 * [RTM] this router
 *   |   TTL 2
 *   o   10.0.2.2  label 100000
 *   |
 * [RTM] 10.0.3.2  label 100004
 * </pre>
 */
final class PathDrawing {
    private static final String RTM_NODE = "    [RTM] ";
    private static final String PLAIN_NODE = "      o   ";
    private static final String LINK = "      |";

    private PathDrawing() {}

    static void print(JsonNode lsp, PrintWriter out) {
        JsonNode recorded = lsp.path("recorded-route");
        if (recorded.isEmpty()) {
            return;
        }
        JsonNode rtm = lsp.path("rtm");
        JsonNode hops = rtm.path("hops").isEmpty() ? recorded : rtm.path("hops");
        out.println("  Path");
        out.println((rtm.has("ttl") ? RTM_NODE : PLAIN_NODE) + "this router");
        String ttl = rtm.path("ttl").asText();
        for (int i = 0; i < hops.size(); i++) {
            JsonNode hop = hops.path(i);
            boolean measures = hop.path("rtm").asBoolean();
            out.println(ttl.isEmpty() ? LINK : LINK + "   TTL " + ttl);
            out.println((measures ? RTM_NODE : PLAIN_NODE) + describe(hop, recorded));
            ttl = hop.path("ttl").asText();
        }
    }

    private static String describe(JsonNode hop, JsonNode recorded) {
        List<JsonNode> addresses =
                hop.has("addresses") ? hop.path("addresses").valueStream().toList() : List.of(hop.path("address"));
        String label = recorded.valueStream()
                .filter(entry -> addresses.contains(entry.path("address")) && entry.has("label"))
                .map(entry -> "  label " + entry.path("label").asInt())
                .findFirst()
                .orElse("");
        return addresses.stream().map(Cells::text).collect(Collectors.joining(", ")) + label;
    }
}
