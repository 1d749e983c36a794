package dev.sojourn.speaker.internal.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.speaker.internal.document.Json;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The routes of the API. Handlers are called on the signalling thread, so they may read its state and must not block.
 * They refuse by throwing {@link ApiException}. A GET changes nothing and shows no secret, since the TCP port serves
 * it too. Each route is described in {@code docs/openapi.yaml}.
 */
public final class Routes {
    private record Route(
            String method,
            String path,
            Executor thread,
            Function<Request, CompletableFuture<? extends Response>> handler) {
        CompletableFuture<Response> answer(Request request) {
            return CompletableFuture.completedFuture(request)
                    .thenComposeAsync(asked -> handler.apply(asked).thenApply(r -> r), thread);
        }

        Optional<Map<String, String>> match(String[] segments) {
            String[] pattern = path.split("/");
            if (pattern.length != segments.length) {
                return Optional.empty();
            }
            Map<String, String> values = new HashMap<>();
            for (int i = 0; i < pattern.length; i++) {
                if (pattern[i].startsWith("{")) {
                    String name = pattern[i].substring(1, pattern[i].length() - 1);
                    values.put(name, URLDecoder.decode(segments[i].replace("+", "%2B"), UTF_8));
                } else if (!pattern[i].equals(segments[i])) {
                    return Optional.empty();
                }
            }
            return Optional.of(values);
        }
    }

    /**
     * A request that has found its route.
     *
     * @param direct whether it is answered without the signalling thread
     */
    record Call(String route, boolean direct, Supplier<CompletableFuture<Response>> answer) {}

    private static final Executor DIRECT = Runnable::run;

    private final List<Route> routes = new CopyOnWriteArrayList<>();
    private final Executor signalling;

    public Routes(Executor signalling) {
        this.signalling = signalling;
        get("/v1", _ -> Json.tree(names()));
    }

    /** Adds a GET that answers at once. A segment such as {@code {name}} matches any text. */
    public void get(String path, Function<Request, JsonNode> handler) {
        addLater("GET", path, request -> CompletableFuture.completedFuture(handler.apply(request)));
    }

    /** Adds a route whose JSON answer comes later, from any thread. */
    public void addLater(String method, String path, Function<Request, CompletableFuture<? extends JsonNode>> handler) {
        add(method, path, request -> handler.apply(request).thenApply(Response.Value::new));
    }

    /** Adds a route with any kind of answer. */
    public void add(String method, String path, Function<Request, CompletableFuture<? extends Response>> handler) {
        routes.add(new Route(method, path, signalling, handler));
    }

    /** Adds a route whose handler runs on the API's own thread, and so answers even if signalling is stuck. */
    public void addDirect(
            String method, String path, Function<Request, CompletableFuture<? extends Response>> handler) {
        routes.add(new Route(method, path, DIRECT, handler));
    }

    /** Every route, as in {@code GET /v1/lsps}. */
    private List<String> names() {
        return routes.stream().map(route -> route.method() + " " + route.path()).toList();
    }

    /** Throws {@link ApiException} if no route takes the request. */
    Call find(String method, String target, String body) {
        QueryStringDecoder uri = new QueryStringDecoder(target);
        String[] segments = uri.rawPath().split("/");
        boolean pathExists = false;
        try {
            for (Route route : routes) {
                Optional<Map<String, String>> values = route.match(segments);
                if (values.isPresent() && route.method().equals(method)) {
                    uri.parameters().forEach((name, all) -> values.get().putIfAbsent(name, all.getLast()));
                    Request request = new Request(values.get(), body);
                    return new Call(route.path(), route.thread().equals(DIRECT), () -> route.answer(request));
                }
                pathExists |= values.isPresent();
            }
        } catch (IllegalArgumentException e) {
            throw ApiException.badRequest("the URL is malformed: " + e.getMessage());
        }
        throw new ApiException(
                pathExists ? HttpResponseStatus.METHOD_NOT_ALLOWED : HttpResponseStatus.NOT_FOUND,
                "this daemon has no " + method + " " + uri.rawPath() + "; GET /v1 lists its routes");
    }
}
