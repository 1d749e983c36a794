package dev.sojourn.cli.internal.frame;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.dataplane.internal.PlainText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Values as people read them. What is absent prints as a dash, and all text is made plain. */
public final class Cells {
    private static final String ABSENT = "-";
    private static final int RATE_DIGITS = 4;
    private static final Set<String> ACRONYMS = Set.of("gap", "id", "lsp", "mtu", "rtm", "te", "ttl");

    private Cells() {}

    /** Any value; the items of a JSON array are joined by commas. */
    public static String text(@Nullable Object value) {
        String text = value instanceof JsonNode node ? json(node) : value == null ? "" : value.toString();
        return text.isEmpty() ? ABSENT : PlainText.of(text);
    }

    /** A number and its noun: {@code 1 LSP}, {@code 2 LSPs}. */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** A JSON key as a heading: {@code path-mtu} is {@code Path MTU}. */
    public static String heading(String key) {
        StringJoiner words = new StringJoiner(" ");
        for (String word : key.split("-")) {
            words.add(ACRONYMS.contains(word) ? word.toUpperCase(Locale.ROOT) : word.replace("lsps", "LSPs"));
        }
        String text = text(words);
        return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }

    /** Microseconds as milliseconds, such as {@code 0.250 ms}. */
    public static String millis(JsonNode microseconds) {
        return microseconds.isNumber() ? BigDecimal.valueOf(microseconds.longValue(), 3) + " ms" : ABSENT;
    }

    /** Bits a second, such as {@code 2.5G}. */
    public static String rate(JsonNode bitsPerSecond) {
        if (!bitsPerSecond.isNumber()) {
            return ABSENT;
        }
        BigDecimal value = bitsPerSecond.decimalValue().round(new MathContext(RATE_DIGITS));
        int thousands = Math.clamp((value.precision() - value.scale() - 1) / 3, 0, 4);
        return value.movePointLeft(3 * thousands).stripTrailingZeros().toPlainString()
                + " kMGT".substring(thousands, thousands + 1).strip();
    }

    /** A number of seconds in its two largest units, such as {@code 3h07m}. */
    public static String age(JsonNode seconds) {
        if (!seconds.isNumber()) {
            return ABSENT;
        }
        long total = seconds.longValue();
        if (total < 60) {
            return total + "s";
        }
        if (total < 3_600) {
            return "%dm%02ds".formatted(total / 60, total % 60);
        }
        return total < 86_400
                ? "%dh%02dm".formatted(total / 3_600, total / 60 % 60)
                : "%dd%02dh".formatted(total / 86_400, total / 3_600 % 24);
    }

    private static String json(JsonNode node) {
        if (node.isArray()) {
            StringJoiner items = new StringJoiner(", ");
            node.forEach(item -> items.add(json(item)));
            return items.toString();
        }
        if (node.isObject()) {
            StringJoiner fields = new StringJoiner(", ");
            node.properties().forEach(field -> fields.add(field.getKey() + " " + json(field.getValue())));
            return fields.toString();
        }
        if (node.isBoolean()) {
            return node.booleanValue() ? "yes" : "no";
        }
        return node.isNull() ? "" : node.asText();
    }
}
