package dev.sojourn.cli.internal.frame;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.dataplane.internal.PlainText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Values as people read them. What is absent prints as a dash, and all text is made plain. */
public final class Cells {
  private static final String ABSENT = "-";
  private static final int RATE_DIGITS = 4;

  private Cells() {}

  /** Any value; the items of a JSON array are joined by commas. */
  public static String text(@Nullable Object value) {
    String text = value instanceof JsonNode node ? json(node) : value == null ? "" : value.toString();
    return text.isEmpty() ? ABSENT : PlainText.of(text);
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
