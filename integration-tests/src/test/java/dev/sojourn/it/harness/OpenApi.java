package dev.sojourn.it.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sojourn.testing.Checkout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Holds answers against docs/openapi.yaml. A schema lets any field pass that it does not name; this does not. */
public final class OpenApi {
    private static final JsonNode FILE = read();

    private OpenApi() {}

    private static JsonNode read() {
        try {
            return new YAMLMapper().readTree(Checkout.file("docs/openapi.yaml").toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Every route, as in {@code GET /v1/lsps}. */
    public static List<String> routes() {
        List<String> routes = new ArrayList<>();
        FILE.path("paths")
                .forEachEntry((path, item) ->
                        item.forEachEntry((method, _) -> routes.add(method.toUpperCase(Locale.ROOT) + " " + path)));
        routes.removeIf(route -> route.startsWith("PARAMETERS"));
        return routes;
    }

    /** Asserts that the file describes this answer of a route, and returns the answer. */
    public static JsonNode described(String route, JsonNode answer) {
        String[] words = route.split(" ");
        JsonNode operation = FILE.path("paths").path(words[1]).path(words[0].toLowerCase(Locale.ROOT));
        check(route, answer, follow(operation.at("/responses/200")).findPath("schema"));
        return answer;
    }

    private static void check(String place, JsonNode value, JsonNode reference) {
        JsonNode schema = follow(reference);
        assertThat(schema.isObject()).as("%s is described", place).isTrue();
        if (schema.has("enum")) {
            assertThat(schema.path("enum")).as(place).contains(value);
        } else if (schema.has("const")) {
            assertThat(value).as(place).isEqualTo(schema.path("const"));
        } else {
            String type =
                    value.isIntegralNumber() ? "integer" : value.getNodeType().name();
            assertThat(type).as(place).isEqualToIgnoringCase(schema.path("type").asText());
        }
        if (value.isArray()) {
            value.forEach(item -> check(place + "[]", item, schema.path("items")));
        } else if (schema.has("properties")) {
            value.forEachEntry((key, field) ->
                    check(place + " " + key, field, schema.path("properties").path(key)));
        } else if (schema.has("additionalProperties")) {
            value.forEach(field -> check(place + " *", field, schema.path("additionalProperties")));
        }
    }

    private static JsonNode follow(JsonNode node) {
        return node.has("$ref") ? FILE.at(node.path("$ref").asText().substring(1)) : node;
    }
}
