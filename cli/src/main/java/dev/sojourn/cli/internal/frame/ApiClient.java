package dev.sojourn.cli.internal.frame;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.sojourn.speaker.internal.document.Json;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;

/** Calls the daemon's JSON API. Every failure becomes a {@link CommandException}. */
public final class ApiClient {
    static final Path DEFAULT_SOCKET = Path.of("/run/sojourn/sojourn.sock");

    private static final int FIRST_ERROR_STATUS = 400;
    private static final int BAD_REQUEST = 400;

    private final Path socket;
    private final Duration patience;

    /** A client that gives up on a daemon that stays silent for two minutes. */
    public ApiClient(Path socket) {
        this(socket, Duration.ofMinutes(2));
    }

    private ApiClient(Path socket, Duration patience) {
        this.socket = socket;
        this.patience = patience;
    }

    /** Makes a name or value safe as a path segment or in a query, with its accents in the form that is saved. */
    public static String encode(String text) {
        return URLEncoder.encode(Normalizer.normalize(text, Normalizer.Form.NFC), UTF_8)
                .replace("+", "%20");
    }

    /** The same client with another limit on silence; zero means none. */
    public ApiClient withPatience(Duration limit) {
        return new ApiClient(socket, limit);
    }

    /** Gets {@code target}, such as {@code /v1/lsps?role=ingress}. A paged list comes back whole. */
    public JsonNode get(String target) {
        Answer answer = call("GET", target, "");
        JsonNode result = answer.body();
        while (answer.nextPage().isPresent() && result instanceof ArrayNode all) {
            answer = call("GET", answer.nextPage().get(), "");
            answer.body().forEach(all::add);
        }
        return result;
    }

    /** Posts {@code body} and returns the answer. */
    public JsonNode post(String target, JsonNode body) {
        return call("POST", target, Json.compact(body)).body();
    }

    /** Deletes {@code target} and returns the answer. */
    public JsonNode delete(String target) {
        return call("DELETE", target, "").body();
    }

    /** Reads an answer of one JSON value a line, until it ends or {@code wantsMore} says no. */
    public void follow(String method, String target, String body, Predicate<JsonNode> wantsMore) {
        try (Exchange exchange = connect()) {
            check(exchange.send(method, target, body), exchange);
            String line = exchange.bodyLine();
            while (line != null && wantsMore.test(Json.parse(line))) {
                line = exchange.bodyLine();
            }
        } catch (IOException e) {
            throw lost(e);
        }
    }

    private record Answer(JsonNode body, Optional<String> nextPage) {}

    private Answer call(String method, String target, String body) {
        try (Exchange exchange = connect()) {
            check(exchange.send(method, target, body), exchange);
            return new Answer(Json.parse(exchange.body()), exchange.nextPage());
        } catch (IOException e) {
            throw lost(e);
        }
    }

    private Exchange connect() {
        try {
            return new Exchange(socket, patience);
        } catch (IOException e) {
            if (String.valueOf(e.getMessage()).contains("Permission denied")) {
                throw CommandException.failed(
                        "no permission to use " + socket + "; run as root or join the socket's group");
            }
            throw CommandException.noDaemon("no daemon answers on "
                    + socket
                    + "; start one with 'sojourn daemon --config FILE', or name its socket with --socket");
        }
    }

    private static void check(int status, Exchange exchange) throws IOException {
        if (status >= FIRST_ERROR_STATUS) {
            String message = Json.parse(exchange.body()).path("error").asText("HTTP status " + status);
            throw status == BAD_REQUEST ? CommandException.badUsage(message) : CommandException.failed(message);
        }
    }

    private CommandException lost(IOException cause) {
        return CommandException.noDaemon(
                "the daemon on " + socket + " did not answer (" + cause.getMessage() + "); see its log");
    }
}
