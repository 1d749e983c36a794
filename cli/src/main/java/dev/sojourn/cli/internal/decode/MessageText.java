package dev.sojourn.cli.internal.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Splitter;
import dev.sojourn.cli.internal.frame.Cells;
import dev.sojourn.cli.internal.frame.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Lays a decoded message out for people, so that the text and the JSON cannot disagree. */
final class MessageText {
    private static final Set<String> IN_HEADLINE = Set.of("frame", "time", "protocol", "type", "from", "to");
    private static final Set<String> IN_NAME = Set.of("name", "class");
    private static final Set<String> IN_HEX = Set.of("flags", "l3pid", "exclude-any", "include-any", "include-all");
    private static final int NAME_WIDTH = 22;
    private static final String INDENT = "  ";

    private final StringBuilder text = new StringBuilder();

    private MessageText() {}

    static String of(ObjectNode message) {
        MessageText layout = new MessageText();
        layout.text.append("Frame %s  %s  %s %s"
                .formatted(
                        message.path("frame").asText(),
                        message.path("time").asText(),
                        message.path("protocol").asText().toUpperCase(Locale.ROOT),
                        message.path("type").asText()));
        if (message.has("from")) {
            layout.text.append("  %s > %s"
                    .formatted(message.path("from").asText(), message.path("to").asText()));
        }
        layout.text.append('\n');
        layout.node(INDENT, "", message, IN_HEADLINE);
        return layout.text.toString();
    }

    /** A line of the node's plain fields, then the nodes within it. */
    private void node(String indent, String label, JsonNode node, Set<String> shownAlready) {
        List<String> fields = new ArrayList<>();
        Map<String, JsonNode> nested = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            JsonNode value = field.getValue();
            if (value.isObject() || value.path(0).isObject()) {
                nested.put(field.getKey(), value);
            } else if (!shownAlready.contains(field.getKey())) {
                field(field.getKey(), value).ifPresent(fields::add);
            }
        }
        line(
                indent + label,
                label.isEmpty() ? indent.length() : Math.max(NAME_WIDTH, indent.length() + label.length() + 1),
                fields);
        String inner = label.isEmpty() ? indent : indent + INDENT;
        nested.forEach((key, value) -> {
            for (JsonNode child : value.isObject() ? List.of(value) : value) {
                node(inner, label(key, child), child, IN_NAME);
            }
        });
    }

    private static String label(String key, JsonNode node) {
        String name = node.path("name").asText(key.replaceFirst("s$", ""));
        return name.equals("UNKNOWN") ? "class " + node.path("class").asText() : name;
    }

    /** Nothing for what is false or empty, and only the name for what is true. */
    private static Optional<String> field(String key, JsonNode value) {
        if (value.isBoolean()) {
            return value.booleanValue() ? Optional.of(key) : Optional.empty();
        }
        if (IN_HEX.contains(key)) {
            return value.longValue() == 0
                    ? Optional.empty()
                    : Optional.of("%s 0x%02x".formatted(key, value.longValue()));
        }
        if (value.isArray() ? value.isEmpty() : value.asText().isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(key + " " + Cells.text(value));
    }

    private void line(String start, int column, List<String> fields) {
        StringBuilder line = new StringBuilder(start + " ".repeat(column - start.length()));
        for (String field : fields) {
            // Long data is broken where it must be, and everything else between fields.
            for (String part : Splitter.fixedLength(Table.MAX_WIDTH - column).split(field)) {
                if (line.length() + part.length() > Table.MAX_WIDTH) {
                    text.append(line.toString().stripTrailing()).append('\n');
                    line = new StringBuilder(" ".repeat(column));
                }
                line.append(part).append(INDENT);
            }
        }
        if (!line.toString().isBlank()) {
            text.append(line.toString().stripTrailing()).append('\n');
        }
    }
}
