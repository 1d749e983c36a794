package dev.sojourn.speaker.internal.document;

import dev.sojourn.dataplane.internal.PlainText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.MappingStartEvent;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/** Builds the tree of a YAML document, with anchors and merge keys. Tags create nothing. */
final class YamlTree {
    /** The scanner's time grows with the square of a line's length. */
    private static final int MAX_LINE = 100_000;

    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
    private static final String MERGE_KEY = "<<";

    /** An alias counts as all the values that it stands for, and as deep as they go. */
    private record Anchored(Node node, long values, int levels) {}

    private final String source;
    private final Parser parser;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long values;
    private int deepest;
    private int line = 1;

    private YamlTree(String source, String text) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(TextFile.MAX_BYTES);
        this.source = source;
        this.parser = new ParserImpl(new StreamReader(trimLines(source, text)), options);
    }

    static Node parse(String source, String text) {
        YamlTree tree = new YamlTree(source, text);
        try {
            return tree.document();
        } catch (MarkedYAMLException e) {
            int line =
                    e.getProblemMark() == null ? tree.line : e.getProblemMark().getLine() + 1;
            throw new Location(source, line).error("not valid YAML: " + explain(e.getProblem()));
        } catch (YAMLException e) {
            throw new Location(source, tree.line).error("not valid YAML: " + explain(e.getMessage()));
        }
    }

    private static String explain(@Nullable String problem) {
        String text = String.valueOf(problem);
        return text.contains("TAB")
                ? "a tab is used as indentation; use spaces"
                : PlainText.of(text) + "; check the indentation, colons and quotes";
    }

    /** The scanner refuses a tab at the end of a line, where nobody can see it. */
    private static String trimLines(String source, String text) {
        StringBuilder trimmed = new StringBuilder(text.length() + 1);
        int number = 0;
        for (var lines = text.lines().iterator(); lines.hasNext(); ) {
            String line = lines.next();
            number++;
            if (line.length() > MAX_LINE) {
                throw new Location(source, number)
                        .error("the line is longer than " + MAX_LINE + " characters; break it up");
            }
            trimmed.append(line.replace('\u00A0', ' ').stripTrailing()).append('\n');
        }
        return trimmed.toString();
    }

    private Node document() {
        Node root = new Node.Empty(new Location(source, 1));
        parser.getEvent();
        while (parser.getEvent().is(Event.ID.DocumentStart)) {
            Node next = value(0);
            parser.getEvent();
            if (root instanceof Node.Empty) {
                root = next;
            } else if (!(next instanceof Node.Empty)) {
                throw next.location().error("a second YAML document starts here; keep one a file");
            }
        }
        return root;
    }

    private Node value(int depth) {
        NodeEvent event = (NodeEvent) parser.getEvent();
        line = event.getStartMark().getLine() + 1;
        Location location = new Location(source, line);
        if (event instanceof AliasEvent) {
            Anchored target = anchors.get(event.getAnchor());
            if (target == null) {
                throw location.error("no anchor of this name stands above; a value that starts with '*' needs quotes");
            }
            values += target.values();
            deepest = Math.max(deepest, depth + target.levels());
            Node.checkLimits(location, deepest, values);
            return target.node();
        }
        long before = values++;
        int deepestBefore = deepest;
        deepest = depth;
        Node.checkLimits(location, depth, values);
        Node node = switch (event) {
            case ScalarEvent scalar
            when scalar.isPlain() && NULLS.contains(scalar.getValue()) -> new Node.Empty(location);
            case ScalarEvent scalar -> new Node.Scalar(location, scalar.getValue());
            case MappingStartEvent _ -> mapping(location, depth);
            default -> sequence(location, depth);
        };
        if (event.getAnchor() != null) {
            anchors.put(event.getAnchor(), new Anchored(node, values - before, deepest - depth));
        }
        deepest = Math.max(deepest, deepestBefore);
        return node;
    }

    private Node mapping(Location location, int depth) {
        Node.Mapping mapping = new Node.Mapping(location, new LinkedHashMap<>());
        List<Node> merged = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.MappingEnd)) {
            Node key = value(depth + 1);
            if (!(key instanceof Node.Scalar name)) {
                throw key.location().error("expected the name of a key before the colon");
            }
            Node value = value(depth + 1);
            if (name.text().equals(MERGE_KEY)) {
                merged.addAll(value instanceof Node.Sequence list ? list.items() : List.of(value));
            } else {
                mapping.add(new Node.Entry(name.location(), name.text(), value));
            }
        }
        parser.getEvent();
        for (Node defaults : merged) {
            if (!(defaults instanceof Node.Mapping other)) {
                throw defaults.location().error("'<<' takes keys and values, as in '<<: *defaults'");
            }
            other.entries().forEach(mapping.entries()::putIfAbsent);
        }
        return mapping;
    }

    private Node sequence(Location location, int depth) {
        List<Node> items = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.SequenceEnd)) {
            items.add(value(depth + 1));
        }
        parser.getEvent();
        return new Node.Sequence(location, items);
    }
}
