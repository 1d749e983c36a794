package dev.sojourn.speaker.internal.lsp;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.rsvp.internal.engine.config.Hop;
import dev.sojourn.rsvp.internal.engine.view.History;
import dev.sojourn.rsvp.internal.engine.view.LspError;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.engine.view.Side;
import dev.sojourn.rsvp.object.ExplicitHop;
import dev.sojourn.rsvp.object.RecordedItem;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.speaker.internal.feature.Feature;
import java.time.Instant;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** An LSP as {@code show lsp --json} prints it. What is absent is left out. */
public final class LspJson {
    private final LongSupplier nowNs;
    private final List<Feature<?>> features;

    public LspJson(LongSupplier nowNs, List<Feature<?>> features) {
        this.nowNs = nowNs;
        this.features = features;
    }

    /** All but the history. */
    public ObjectNode summary(LspView lsp) {
        ObjectNode json = Json.object()
                .put("name", lsp.name())
                .put("role", Json.keyword(lsp.role()))
                .put("state", Json.keyword(lsp.state()))
                .put("from", lsp.key().from().toString())
                .put("to", lsp.key().to().toString())
                .put("tunnel-id", lsp.key().tunnelId())
                .put("lsp-id", lsp.key().lspId());
        if (!lsp.active()) {
            json.put("active", false);
        }
        side(json, lsp.in(), "in", "previous-hop");
        side(json, lsp.out(), "out", "next-hop");
        json.put("bandwidth-bps", lsp.bandwidth().bitsPerSecond())
                .put("setup-priority", lsp.setupPriority())
                .put("hold-priority", lsp.holdPriority());
        if (lsp.pathMtu() > 0) {
            json.put("path-mtu", lsp.pathMtu());
        }
        if (lsp.pairing() != null) {
            json.put("direction", lsp.pairing().reverse() ? "reverse" : "forward");
        }
        if (lsp.definition() != null) {
            list(json, "prefix", lsp.definition().prefixes());
        }
        list(
                json,
                "explicit-route",
                lsp.explicitRoute().stream().map(LspJson::hop).toList());
        route(json, "recorded-route", lsp.recordedRoute());
        LspError error = lsp.lastError();
        if (error != null) {
            ObjectNode last = json.putObject("last-error")
                    .put("code", error.error().code())
                    .put("value", error.error().value())
                    .put("node", error.node().toString())
                    .put("text", error.text());
            if (!error.detail().isEmpty()) {
                last.put("detail", error.detail());
            }
        }
        features.forEach(feature -> feature.describeLsp(lsp, json));
        return json;
    }

    ObjectNode details(LspView lsp) {
        ObjectNode json = summary(lsp);
        route(json, "upstream-route", lsp.upstreamRoute());
        ArrayNode history = json.putArray("history");
        for (History.Event event : lsp.history().events()) {
            ObjectNode entry = history.addObject()
                    .put("number", event.number())
                    .put("time", Json.time(timeOf(event)))
                    .put("text", event.text())
                    .put("count", event.count());
            if (event.node() != null) {
                entry.put("node", event.node().toString());
            }
        }
        return json;
    }

    /** The engine's clock does not step with the wall clock, so an event is placed by its age. */
    Instant timeOf(History.Event event) {
        return Instant.now().minusNanos(nowNs.getAsLong() - event.timeNs());
    }

    /** An error in one line. */
    static String describe(LspError error) {
        return error.text() + (error.detail().isEmpty() ? "" : ": " + error.detail()) + " (from " + error.node() + ")";
    }

    private static void side(ObjectNode json, @Nullable Side side, String direction, String neighborKey) {
        if (side != null) {
            if (side.label() != null) {
                json.put("label-" + direction, side.label().value());
            }
            json.put("interface-" + direction, side.interfaceName());
            json.put(neighborKey, side.neighbor().address().toString());
        }
    }

    private static void list(ObjectNode json, String key, List<?> values) {
        if (!values.isEmpty()) {
            json.set(key, Json.tree(values));
        }
    }

    private static String hop(ExplicitHop hop) {
        String place = switch (hop) {
            case ExplicitHop.Prefix prefix ->
                String.valueOf(
                        prefix.prefix().equals(IpPrefix.host(prefix.address())) ? prefix.address() : prefix.prefix());
            case ExplicitHop.Unnumbered link -> new Hop.Unnumbered(link.routerId(), link.interfaceId()).toString();
            case ExplicitHop.AutonomousSystem system -> "AS " + system.number();
            case ExplicitHop.Unknown unknown -> "type " + unknown.type();
        };
        return hop.loose() ? "loose " + place : place;
    }

    /** A label belongs to the address before it (RFC 3209 section 4.4.3). */
    private static void route(ObjectNode json, String key, List<RecordedItem> items) {
        ArrayNode route = Json.array();
        ObjectNode last = Json.object();
        for (RecordedItem item : items) {
            if (item instanceof RecordedItem.Address address) {
                last = route.addObject().put("address", address.address().toString());
            } else if (item instanceof RecordedItem.Unnumbered link) {
                last = route.addObject()
                        .put("address", link.routerId().toString())
                        .put("interface-id", Integer.toUnsignedLong(link.interfaceId()));
            } else if (item instanceof RecordedItem.RecordedLabel label && !last.has("label")) {
                last.put("label", label.label().value());
            }
        }
        if (!route.isEmpty()) {
            json.set(key, route);
        }
    }
}
