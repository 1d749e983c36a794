package dev.sojourn.speaker.internal.document;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The keys and values at one level of a document.
 *
 * <p>The code that reads a section is its schema. A key that was asked for is valid, so a reader
 * asks for every key that it knows, needed or not; what nobody asked for is reported as unknown,
 * with the nearest valid name. The answers, defaults included, make up the {@link #normalForm}.
 * Several readers may share a section.
 */
public final class Section {
    private static final Splitter ITEMS =
            Splitter.on(CharMatcher.anyOf(",;\n")).trimResults().omitEmptyStrings();

    private final Node.Mapping mapping;
    private final Set<String> asked = new LinkedHashSet<>();
    private final Map<String, Object> answers = new LinkedHashMap<>();
    private final Map<String, List<Section>> children = new LinkedHashMap<>();
    private boolean holdsSecret;

    private Section(Node.Mapping mapping) {
        this.mapping = mapping;
    }

    static Section root(Node node) {
        return of(node, "the document");
    }

    private static Section of(Node node, String what) {
        return switch (node) {
            case Node.Mapping mapping -> new Section(mapping);
            case Node.Empty empty -> new Section(new Node.Mapping(empty.location(), Map.of()));
            case Node.Scalar _, Node.Sequence _ ->
                throw node.location().error(what + " must hold keys and values, as in 'key: value'");
        };
    }

    /** Runs {@code reader}, then refuses any key at or below this section that it did not ask for. */
    <T> T readAll(Function<Section, T> reader) {
        T result = reader.apply(this);
        refuseUnknownKeys();
        return result;
    }

    /** The value of a key that must be there. */
    public <T> T required(String key, Type<T> type) {
        return optional(key, type).orElseThrow(() -> missing(key));
    }

    /** The value of a key, or {@code fallback} where it is absent. */
    public <T> T get(String key, Type<T> type, T fallback) {
        T value = optional(key, type).orElse(fallback);
        answers.put(key, type.print(value));
        return value;
    }

    /** The value of a key that may be absent or empty. */
    public <T> Optional<T> optional(String key, Type<T> type) {
        holdsSecret |= type.isSecret();
        Node node = ask(key);
        if (node == null || isBlank(node)) {
            return Optional.empty();
        }
        T value = convert(key, node, type);
        answers.put(key, type.print(value));
        return Optional.of(value);
    }

    /** A list of values, also when written as {@code a, b} or as one value; empty where absent. */
    public <T> List<T> list(String key, Type<T> type) {
        List<T> values = new ArrayList<>();
        for (Node item : items(ask(key))) {
            values.add(convert(key, item, type));
        }
        if (!values.isEmpty()) {
            answers.put(key, values.stream().map(type::print).toList());
        }
        return List.copyOf(values);
    }

    /** As {@link #list}, for a key whose default is not the empty list: only {@code []} is that. */
    public <T> Optional<List<T>> optionalList(String key, Type<T> type) {
        Node node = ask(key);
        if (node == null || isBlank(node)) {
            return Optional.empty();
        }
        answers.put(key, List.of());
        return Optional.of(list(key, type));
    }

    /** A nested section. A key with nothing after it, or with {@code {}}, is an empty section. */
    public Optional<Section> section(String key) {
        return section(key, node -> node);
    }

    /** As {@link #section(String)}, where a bare value {@code x} is short for {@code mainKey: x}. */
    public Optional<Section> section(String key, String mainKey) {
        return section(key, node -> under(mainKey, node));
    }

    /** The section of something that runs only if it is configured: {@code off} means the same as no section. */
    public Optional<Section> sectionUnlessOff(String key) {
        return ask(key) instanceof Node.Scalar scalar && Types.meansOff(scalar.text())
                ? Optional.empty()
                : section(key);
    }

    private Optional<Section> section(String key, Function<Node, Node> expand) {
        Node node = ask(key);
        if (node == null) {
            return Optional.empty();
        }
        Section child = children.computeIfAbsent(key, _ -> List.of(of(expand.apply(node), "'" + key + "'")))
                .getFirst();
        answers.put(key, child.answers);
        return Optional.of(child);
    }

    /** A list of sections; empty where absent. */
    public List<Section> sections(String key) {
        return sections(key, item -> item);
    }

    /** As {@link #sections(String)}, where a bare item {@code x} is short for {@code mainKey: x}. */
    public List<Section> sections(String key, String mainKey) {
        return sections(key, item -> under(mainKey, item));
    }

    private static Node under(String mainKey, Node node) {
        return node instanceof Node.Scalar
                ? new Node.Mapping(node.location(), Map.of(mainKey, new Node.Entry(node.location(), mainKey, node)))
                : node;
    }

    private List<Section> sections(String key, Function<Node, Node> expand) {
        List<Node> items = items(ask(key));
        List<Section> sections = children.computeIfAbsent(
                key,
                _ -> items.stream()
                        .map(item -> of(expand.apply(item), "each item of '" + key + "'"))
                        .toList());
        if (!sections.isEmpty()) {
            answers.put(key, sections.stream().map(section -> section.answers).toList());
        }
        return sections;
    }

    /** The keys that nobody has asked for, as maps, lists and strings, for another reader to judge. */
    public Map<String, Object> remainder() {
        Map<String, Object> rest = new LinkedHashMap<>();
        for (Node.Entry entry : unknownEntries()) {
            ask(entry.key());
            rest.put(Node.canonical(entry.key()), plain(entry.value()));
        }
        return rest;
    }

    private static Object plain(Node node) {
        return switch (node) {
            case Node.Empty _ -> Map.of();
            case Node.Scalar scalar -> scalar.text();
            case Node.Sequence sequence ->
                sequence.items().stream().map(Section::plain).toList();
            case Node.Mapping nested -> new Section(nested).remainder();
        };
    }

    /** Whether the key is written here, with or without a value. */
    public boolean has(String key) {
        return mapping.entries().containsKey(Node.canonical(key));
    }

    /** The keys as written, for a section whose keys are names that the user chose. */
    public List<String> keys() {
        return mapping.entries().values().stream().map(Node.Entry::key).toList();
    }

    /** Where the key stands or, if it is absent, where the section starts. */
    public Location location(String key) {
        Node.Entry entry = mapping.entries().get(Node.canonical(key));
        if (entry == null) {
            return mapping.location();
        }
        // In a table, the key stands in the header and the value in its row.
        return switch (entry.value()) {
            case Node.Scalar _, Node.Empty _ -> entry.value().location();
            case Node.Sequence _, Node.Mapping _ -> entry.location();
        };
    }

    /** A mistake that only the reader can see, such as two values that contradict each other. */
    public DocumentException error(String key, String problem) {
        return location(key).error(key + ": " + problem);
    }

    /** The error for a key that must be there and is not; it points at a misspelling if it can. */
    public DocumentException missing(String key) {
        for (Node.Entry entry : unknownEntries()) {
            if (Words.similar(Node.canonical(entry.key()), key)) {
                return unknown(entry, "; did you mean '" + key + "'?");
            }
        }
        return location(key).error("'" + key + "' " + (has(key) ? "needs a value" : "is required"));
    }

    /** What has been read so far, as maps, lists, strings, numbers and booleans, without secrets. */
    public Map<String, Object> normalForm() {
        return answers;
    }

    /** The section as it was written, secrets included, as JSON that reads the same. */
    public JsonNode written() {
        return json(mapping);
    }

    private static JsonNode json(Node node) {
        return switch (node) {
            case Node.Empty _ -> Json.object().nullNode();
            case Node.Scalar scalar -> Json.tree(scalar.text());
            case Node.Sequence sequence ->
                Json.array().addAll(sequence.items().stream().map(Section::json).toList());
            case Node.Mapping keys -> {
                ObjectNode object = Json.object();
                keys.entries().forEach((key, entry) -> object.set(key, json(entry.value())));
                yield object;
            }
        };
    }

    private @Nullable Node ask(String key) {
        String canonical = Node.canonical(key);
        asked.add(canonical);
        Node.Entry entry = mapping.entries().get(canonical);
        return entry == null ? null : entry.value();
    }

    private static boolean isBlank(Node node) {
        return node instanceof Node.Empty
                || (node instanceof Node.Scalar scalar
                        && Words.trim(scalar.text()).isEmpty());
    }

    private static List<Node> items(@Nullable Node node) {
        return switch (node) {
            case null -> List.of();
            case Node.Empty _ -> List.of();
            case Node.Sequence sequence -> sequence.items();
            case Node.Mapping single -> List.of(single);
            case Node.Scalar(Location location, String text) ->
                ITEMS.splitToStream(text)
                        .<Node>map(item -> new Node.Scalar(location, item))
                        .toList();
        };
    }

    private static <T> T convert(String key, Node node, Type<T> type) {
        if (!(node instanceof Node.Scalar scalar)) {
            throw node.location().error(key + ": expected a single value here");
        }
        try {
            return type.parse(scalar.text());
        } catch (IllegalArgumentException e) {
            throw node.location().error(key + ": cannot use " + type.quote(scalar.text()) + ": " + e.getMessage());
        }
    }

    private List<Node.Entry> unknownEntries() {
        return mapping.entries().entrySet().stream()
                .filter(entry -> !asked.contains(entry.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }

    private void refuseUnknownKeys() {
        List<Node.Entry> unknown = unknownEntries();
        if (!unknown.isEmpty()) {
            Node.Entry entry = unknown.getFirst();
            String written = Node.canonical(entry.key());
            throw unknown(
                    entry,
                    Words.nearest(written, asked)
                            .map(name -> Words.similar(written, name)
                                    ? "; did you mean '" + name + "'?"
                                    : "; the nearest valid key here is '" + name + "'")
                            .orElse("; remove it"));
        }
        children.values().forEach(sections -> sections.forEach(Section::refuseUnknownKeys));
    }

    /** A comma in a secret, or a missing space before it, turns it into a key. */
    private DocumentException unknown(Node.Entry entry, String remedy) {
        String key = holdsSecret ? "(not shown, as it may be part of a secret)" : Words.quote(entry.key());
        return entry.location().error("unknown key " + key + remedy);
    }
}
