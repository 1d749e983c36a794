package dev.sojourn.speaker.internal.gap;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.igp.internal.gap.Advertisement;
import dev.sojourn.igp.internal.gap.ChannelSettings;
import dev.sojourn.igp.internal.gap.Element;
import dev.sojourn.igp.internal.gap.GapChannel;
import dev.sojourn.igp.internal.gap.GapTlv;
import dev.sojourn.igp.internal.gap.Neighbor;
import dev.sojourn.speaker.internal.document.Json;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;

/** What GAP has heard and what it says, for {@code show gap} (RFC 7212 section 8). */
record GapJson(Channels channels, long nowNs) {
    /** An entry for each neighbour of each channel. */
    ArrayNode received() {
        ArrayNode all = Json.array();
        forEachChannel((name, channel) ->
                channel.neighbors().forEach(neighbor -> neighbor(all.addObject().setAll(name), channel, neighbor)));
        return all;
    }

    /** An entry for each channel. */
    ArrayNode sent() {
        ArrayNode all = Json.array();
        forEachChannel((name, channel) -> {
            ObjectNode json = all.addObject().setAll(name);
            ChannelSettings settings = channel.settings();
            String idle = settings.sends() ? "down" : "receive-only";
            json.put("state", channel.sent().isPresent() ? "up" : idle);
            channel.sent()
                    .ifPresent(advertisement ->
                            json.put("source-address", advertisement.source().toString()));
            settings.security().sendingKey().ifPresent(key -> json.put("key-id", key.id()));
            ArrayNode applications = json.putArray("applications");
            channel.sent()
                    .ifPresent(advertisement -> advertisement
                            .applications()
                            .asMap()
                            .forEach((id, tlvs) -> application(
                                    applications.addObject().put("id", id).put("lifetime-s", settings.lifetimeS()),
                                    id,
                                    List.copyOf(tlvs))));
        });
        return all;
    }

    private void forEachChannel(BiConsumer<ObjectNode, GapChannel> action) {
        channels.onLinks()
                .forEach((name, channel) -> action.accept(Json.object().put("interface", name), channel));
        channels.onLsps().forEach((name, channel) -> action.accept(Json.object().put("lsp", name), channel));
    }

    private void neighbor(ObjectNode json, GapChannel channel, Neighbor neighbor) {
        neighbor.source().ifPresent(source -> json.put("source-address", source.toString()));
        json.put("heard-from", neighbor.mac().toString());
        neighbor.keyId().ifPresent(id -> json.put("key-id", id));
        channel.warning(neighbor).ifPresent(warning -> json.put("warning", warning));
        ArrayNode applications = json.putArray("applications");
        for (Neighbor.Application held : neighbor.applications()) {
            long expiresInS = Math.max(0, Math.ceilDiv(held.expiresNs() - nowNs, TimeUnit.SECONDS.toNanos(1)));
            application(
                    applications.addObject().put("id", held.id()).put("expires-in-s", expiresInS),
                    held.id(),
                    held.tlvs());
        }
    }

    private void application(ObjectNode json, int id, List<GapTlv> tlvs) {
        Element.nameOf(id).ifPresent(name -> json.put("name", name));
        if (channels.settings().rtmApplication().equals(Optional.of(id))) {
            json.put("name", "rtm");
            Advertisement.rtmCapability(tlvs).ifPresent(capability -> json.set("rtm", Json.tree(capability.modes())));
        }
        json.set("tlvs", Json.tree(tlvs.stream().map(GapTlv::fields).toList()));
    }
}
