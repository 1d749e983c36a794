package dev.sojourn.speaker.internal.document;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The tree of a document. Scalars stay text until a {@link Type} reads them, so that YAML's own
 * guesses never turn {@code off} into a boolean or a system ID into a number.
 */
sealed interface Node {
    /** Well above real use: the configuration's deepest value is six levels down. */
    int MAX_DEPTH = 32;

    int MAX_VALUES = 4_000_000;

    Location location();

    /** A key with nothing after it, or {@code null}. */
    record Empty(Location location) implements Node {}

    record Scalar(Location location, String text) implements Node {}

    record Sequence(Location location, List<Node> items) implements Node {}

    /** Entries in the order written, under their {@link #canonical} keys. */
    record Mapping(Location location, Map<String, Entry> entries) implements Node {
        void add(Entry entry) {
            Entry first = entries.putIfAbsent(canonical(entry.key()), entry);
            if (first != null) {
                throw entry.location()
                        .error("%s is repeated (first on line %d); keep one of the two"
                                .formatted(
                                        Words.quote(entry.key()),
                                        first.location().line()));
            }
        }
    }

    record Entry(Location location, String key, Node value) {}

    /** {@code Router_ID} and {@code router id} both mean {@code router-id}. */
    static String canonical(String keyword) {
        return keyword.strip().toLowerCase(Locale.ROOT).replace('_', '-').replace(' ', '-');
    }

    static void checkLimits(Location location, int depth, long values) {
        if (depth > MAX_DEPTH) {
            throw location.error("nested more than " + MAX_DEPTH + " levels deep; check the brackets");
        }
        if (values > MAX_VALUES) {
            throw location.error("more than " + MAX_VALUES + " values; split the file");
        }
    }
}
