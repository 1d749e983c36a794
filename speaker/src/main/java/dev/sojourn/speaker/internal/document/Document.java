package dev.sojourn.speaker.internal.document;

import java.nio.file.Path;
import java.util.Locale;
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

  static Node tree(String source, String text) {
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

  static boolean startsAsJson(String text) {
    String start = text.stripLeading();
    return start.startsWith("{") || start.startsWith("[");
  }
}
