package dev.sojourn.speaker.internal.api;

import static java.util.Objects.requireNonNull;

import dev.sojourn.speaker.internal.document.Document;
import dev.sojourn.speaker.internal.document.Section;
import dev.sojourn.speaker.internal.document.Type;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A request that has been matched to a route.
 *
 * @param parameters the decoded path segments that stood for a {@code {name}} in the route, and the query's values
 */
public record Request(Map<String, String> parameters, String body) {

    /** The path segment that stood for {@code {name}}. */
    public String segment(String name) {
        return requireNonNull(parameters.get(name), name);
    }

    /** A value from the query string. */
    public <T> Optional<T> query(String name, Type<T> type) {
        String text = parameters.get(name);
        try {
            return Optional.ofNullable(text).map(type::parse);
        } catch (IllegalArgumentException e) {
            throw ApiException.badRequest(name + ": cannot use '" + text + "': " + e.getMessage());
        }
    }

    /** Reads the JSON body as strictly as a file: an unknown key or a bad value is a bad request. */
    public <T> T read(Function<Section, T> reader) {
        return Document.parse("", body, reader);
    }
}
