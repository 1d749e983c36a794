package dev.sojourn.speaker.internal.status;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.rsvp.internal.engine.view.InterfaceView;
import dev.sojourn.speaker.internal.config.InterfaceConfig;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.speaker.internal.feature.Feature;
import dev.sojourn.speaker.internal.feature.Speaker;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The route behind {@code show interfaces}. */
public final class InterfaceRoutes {
    private static final int PRIORITIES = 8;

    private InterfaceRoutes() {}

    public static void register(Speaker speaker, List<Feature<?>> features) {
        speaker.routes().get("/v1/interfaces", _ -> {
            ArrayNode all = Json.array();
            for (InterfaceView view : speaker.engine().interfaces()) {
                speaker.configuration().interfaceNamed(view.settings().name()).ifPresent(config -> {
                    ObjectNode json = describe(view, config);
                    features.forEach(feature -> feature.describeInterface(config, json));
                    all.add(json);
                });
            }
            return all;
        });
    }

    private static ObjectNode describe(InterfaceView view, InterfaceConfig config) {
        Link link = view.link();
        ObjectNode json = Json.object()
                .put("name", config.name())
                .put("state", link == null ? "absent" : link.up() ? "up" : "down");
        if (link != null) {
            json.put("index", link.index()).put("mtu", link.mtu()).set("addresses", Json.tree(link.addresses()));
        }
        json.put("rtm", Json.keyword(config.rtm()))
                .put("reserved-bandwidth-bps", view.reserved().getLast().bitsPerSecond());
        Bandwidth limit = view.settings().bandwidth();
        if (limit != null) {
            ArrayNode available =
                    json.put("reservable-bandwidth-bps", limit.bitsPerSecond()).putArray("unreserved-bandwidth-bps");
            for (int priority = 0; priority < PRIORITIES; priority++) {
                available.add(view.available(priority).orElseThrow().bitsPerSecond());
            }
        }
        json.put("lsps-in", view.lspsIn()).put("lsps-out", view.lspsOut());
        if (view.settings().adminGroups() != 0) {
            json.put("admin-groups", Integer.toUnsignedLong(view.settings().adminGroups()));
        }
        config.teMetric().ifPresent(metric -> json.put("te-metric", metric));
        config.delay().ifPresent(delay -> json.put("delay-us", TimeUnit.MICROSECONDS.convert(delay)));
        config.delayVariation()
                .ifPresent(delay -> json.put("delay-variation-us", TimeUnit.MICROSECONDS.convert(delay)));
        return json;
    }
}
