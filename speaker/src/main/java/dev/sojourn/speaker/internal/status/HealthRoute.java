package dev.sojourn.speaker.internal.status;

import dev.sojourn.speaker.internal.api.ApiException;
import dev.sojourn.speaker.internal.api.Response;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.speaker.internal.feature.Speaker;
import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** {@code GET /health}: the daemon is healthy while each of its event loops still takes work. */
public final class HealthRoute {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private HealthRoute() {}

    public static void register(Speaker speaker, Supplier<Map<String, EventLoop>> loops) {
        long startNs = System.nanoTime();
        speaker.routes()
                .addDirect(
                        "GET",
                        "/health",
                        _ -> check(loops.get(), PATIENCE)
                                .thenApply(_ -> new Response.Value(Json.object()
                                        .put("status", "ok")
                                        .put(
                                                "router-id",
                                                speaker.configuration()
                                                        .routerId()
                                                        .toString())
                                        .put("forwarder", speaker.forwarder().name())
                                        .put(
                                                "uptime-s",
                                                TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startNs)))));
    }

    static CompletableFuture<Void> check(Map<String, ? extends Executor> loops, Duration patience) {
        return CompletableFuture.allOf(loops.entrySet().stream()
                .map(loop -> CompletableFuture.completedFuture(null)
                        .thenRunAsync(() -> {}, loop.getValue())
                        .orTimeout(patience.toMillis(), TimeUnit.MILLISECONDS)
                        .exceptionally(_ -> {
                            throw ApiException.unavailable("the " + loop.getKey()
                                    + " thread does not answer; see the log, and restart the daemon");
                        }))
                .toArray(CompletableFuture<?>[]::new));
    }
}
