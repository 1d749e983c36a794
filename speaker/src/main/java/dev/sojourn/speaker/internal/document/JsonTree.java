package dev.sojourn.speaker.internal.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.sojourn.dataplane.internal.PlainText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;

/** Builds the tree of a JSON document. Comments and trailing commas are allowed. */
final class JsonTree {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();

    private final String source;
    private final JsonParser parser;
    private long values;

    private JsonTree(String source, JsonParser parser) {
        this.source = source;
        this.parser = parser;
    }

    static Node parse(String source, String text) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            JsonTree tree = new JsonTree(source, parser);
            if (parser.nextToken() == null) {
                return new Node.Empty(new Location(source, 1));
            }
            Node root = tree.value(0);
            if (parser.nextToken() != null) {
                throw tree.here().error("more text follows the JSON document; keep one document a file");
            }
            return root;
        } catch (JsonProcessingException e) {
            int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
            String cause = e.getOriginalMessage().replaceAll("(?s) \\((start marker|for \\w+ st).*|: enable `.*", "");
            // The word may be a secret.
            cause = cause.replaceAll("(?s)Unrecognized token .*", "a word lacks its quotes");
            throw new Location(source, line).error("not valid JSON: " + PlainText.of(cause));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Node value(int depth) throws IOException {
        Location location = here();
        Node.checkLimits(location, depth, ++values);
        return switch (parser.currentToken()) {
            case START_OBJECT -> mapping(location, depth);
            case START_ARRAY -> sequence(location, depth);
            case VALUE_NULL -> new Node.Empty(location);
            default -> new Node.Scalar(location, parser.getText());
        };
    }

    private Node mapping(Location location, int depth) throws IOException {
        Node.Mapping mapping = new Node.Mapping(location, new LinkedHashMap<>());
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            Location keyLocation = here();
            String key = parser.currentName();
            parser.nextToken();
            mapping.add(new Node.Entry(keyLocation, key, value(depth + 1)));
        }
        return mapping;
    }

    private Node sequence(Location location, int depth) throws IOException {
        List<Node> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            items.add(value(depth + 1));
        }
        return new Node.Sequence(location, items);
    }

    private Location here() {
        return new Location(source, parser.currentTokenLocation().getLineNr());
    }
}
