package dev.sojourn.speaker.internal.status;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.speaker.internal.api.NamePattern;
import dev.sojourn.speaker.internal.api.Response;
import dev.sojourn.speaker.internal.api.Routes;
import dev.sojourn.speaker.internal.document.Json;
import java.time.Instant;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The stream behind {@code sojourn monitor}. Safe on any thread. */
public final class Events {
    private static final Logger LOG = LoggerFactory.getLogger(Events.class);

    private record Watcher(NamePattern lsps, Response.LineSink sink, long sinceNs) {}

    private final List<Watcher> watchers = new CopyOnWriteArrayList<>();
    private final LongSupplier nowNs;

    public Events(LongSupplier nowNs) {
        this.nowNs = nowNs;
    }

    public void register(Routes routes) {
        routes.add("GET", "/v1/events", request -> {
            NamePattern lsps = NamePattern.of(request);
            return CompletableFuture.completedFuture(new Response.Lines(sink -> {
                Watcher watcher = new Watcher(lsps, sink, nowNs.getAsLong());
                watchers.add(watcher);
                sink.onEnd(() -> watchers.remove(watcher));
            }));
        });
    }

    /** Logs an event and sends it. */
    public void publish(String type, String text) {
        LOG.info("{}: {}", type, text);
        send(type, text);
    }

    /** As {@link #publish}, for something that went wrong. */
    public void warn(String type, String text) {
        LOG.warn("{} failed: {}", type, text);
        send(type + "-failed", text);
    }

    private void send(String type, String text) {
        send(Json.object()
                .put("time", Json.time(Instant.now()))
                .put("type", type)
                .put("text", text));
    }

    /** Sends an event; those who watch some names get only the events of those LSPs. */
    public void send(ObjectNode event) {
        for (Watcher watcher : watchers) {
            if (watcher.lsps().matches(event.path("lsp").asText())) {
                watcher.sink().send(event);
            }
        }
    }

    /** When the oldest of the present watchers began, on the engine's clock; empty if nobody watches. */
    public OptionalLong watchedSinceNs() {
        return watchers.isEmpty()
                ? OptionalLong.empty()
                : watchers.stream().mapToLong(Watcher::sinceNs).findFirst();
    }

    int watchers() {
        return watchers.size();
    }
}
