package dev.sojourn.speaker.internal.document;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** Reads a YAML or JSON document. Every method throws {@link DocumentException} for a bad one. */
public final class Document {
    private Document() {}

    /** Reads a file with {@code reader}, then refuses any key that the reader did not ask for. */
    public static <T> T read(Path file, Function<Section, T> reader) {
        return parse(file.toString(), TextFile.read(file), reader);
    }

    /** As {@link #read}, for text; {@code source} names it in errors. */
    public static <T> T parse(String source, String text, Function<Section, T> reader) {
        return Section.root(tree(source, text)).readAll(reader);
    }

    /**
     * Reads a file that holds a list, which {@code reader} finds under {@code key}. It may be written under that key, as
     * a bare list, or as CSV whose header row names {@code columns} at least.
     */
    public static <T> T readList(Path file, String key, List<String> columns, Function<Section, T> reader) {
        String source = file.toString();
        String text = TextFile.read(file);
        Node root = isCsv(source, text, columns) ? CsvTree.parse(source, text, columns) : tree(source, text);
        if (root instanceof Node.Sequence) {
            root = new Node.Mapping(root.location(), Map.of(key, new Node.Entry(root.location(), key, root)));
        }
        return Section.root(root).readAll(reader);
    }

    private static boolean isCsv(String source, String text, List<String> columns) {
        String name = source.toLowerCase(Locale.ROOT);
        return name.matches(".*\\.[ct]sv")
                || (!name.matches(".*\\.(json|ya?ml)")
                        && CsvTree.findHeader(text, columns).isPresent());
    }

    private static Node tree(String source, String text) {
        if (source.toLowerCase(Locale.ROOT).endsWith(".json")) {
            return JsonTree.parse(source, text);
        }
        if (!startsAsJson(text)) {
            return YamlTree.parse(source, text);
        }
        try {
            return JsonTree.parse(source, text);
        } catch (DocumentException notJson) {
            // YAML's flow style starts with a bracket too.
            try {
                return YamlTree.parse(source, text);
            } catch (DocumentException notYaml) {
                notJson.addSuppressed(notYaml);
                throw notJson;
            }
        }
    }

    private static boolean startsAsJson(String text) {
        String start = text.stripLeading();
        return start.startsWith("{") || start.startsWith("[");
    }
}
