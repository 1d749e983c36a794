package dev.sojourn.speaker.internal.document;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers, bit rates and durations as people write them. What reads two ways is refused. */
final class Quantities {
    private static final int MAX_LENGTH = 40;
    private static final Pattern QUANTITY =
            Pattern.compile("([+-]?\\.?\\d(?:[\\d.,_'’\\h]*\\d)?(?:[eE][+-]?\\d{1,2})?)\\h*(\\D*)");
    private static final Pattern GROUPED =
            Pattern.compile("\\d{1,3}(?:(?:[_'’\\h]\\d{3})+|(?:,\\d{3}){2,}|(?:\\.\\d{3}){2,})");
    private static final Pattern THOUSANDS_OR_FRACTION = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern RATE_UNIT =
            Pattern.compile("([kmgt]?)(?:bps|b/s|bits?(?:/s|/sec|ps)?|b)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern BYTES = Pattern.compile("[kKmMgGtT]?B(?:ps|/s)?");

    private record Unit(long nanos, List<String> names) {}

    private static final List<Unit> TIME_UNITS = List.of(
            new Unit(86_400_000_000_000L, List.of("d", "day", "days")),
            new Unit(3_600_000_000_000L, List.of("h", "hr", "hour", "hours")),
            new Unit(60_000_000_000L, List.of("min", "m", "mins", "minute", "minutes")),
            new Unit(1_000_000_000L, List.of("s", "sec", "secs", "second", "seconds")),
            new Unit(1_000_000L, List.of("ms", "msec", "millisecond", "milliseconds")),
            new Unit(1_000L, List.of("us", "µs", "μs", "usec", "microsecond", "microseconds")),
            new Unit(1L, List.of("ns", "nsec", "nanosecond", "nanoseconds")));

    private Quantities() {}

    static long integer(String text, long min, long max) {
        String expected = "expected a whole number from " + min + " to " + max;
        long value;
        if (text.matches("0[xX]\\p{XDigit}{1,15}")) {
            value = Long.parseLong(text.substring(2), 16);
        } else {
            Matcher parts = split(text, expected);
            if (!parts.group(2).isEmpty()) {
                throw new IllegalArgumentException(expected);
            }
            value = scale(parts.group(1), 1, expected);
        }
        if (value < min || value > max) {
            throw new IllegalArgumentException(expected);
        }
        return value;
    }

    static long bitsPerSecond(String text) {
        String expected = "expected bits a second, such as 10M, 1.5 Gbps or 64000";
        Matcher parts = split(text, expected);
        if (BYTES.matcher(parts.group(2)).matches()) {
            throw new IllegalArgumentException("B may mean bytes or bits; give bits, such as 10 Mbps");
        }
        Matcher unit = RATE_UNIT.matcher(parts.group(2));
        if (!unit.matches()) {
            throw new IllegalArgumentException(expected);
        }
        String prefix = unit.group(1).toLowerCase(Locale.ROOT);
        int thousands = prefix.isEmpty() ? 0 : "kmgt".indexOf(prefix) + 1;
        long rate = scale(parts.group(1), Math.powExact(1000L, thousands), expected);
        if (rate < 0) {
            throw new IllegalArgumentException(expected);
        }
        return rate;
    }

    static Duration duration(String text) {
        if (text.equals("0")) {
            return Duration.ZERO;
        }
        String expected = "expected a time with its unit, such as 30s, 500ms or 250us";
        Matcher parts = split(text, expected);
        String name = parts.group(2).toLowerCase(Locale.ROOT);
        Unit unit = TIME_UNITS.stream()
                .filter(candidate -> candidate.names().contains(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(expected));
        long nanos = scale(parts.group(1), unit.nanos(), expected);
        if (nanos < 0) {
            throw new IllegalArgumentException(expected);
        }
        return Duration.ofNanos(nanos);
    }

    /** In the largest unit that leaves a whole number. */
    static String print(Duration duration) {
        long nanos = duration.toNanos();
        return TIME_UNITS.stream()
                .filter(unit -> nanos != 0 && nanos % unit.nanos() == 0)
                .map(unit -> nanos / unit.nanos() + unit.names().getFirst())
                .findFirst()
                .orElse("0s");
    }

    private static Matcher split(String text, String expected) {
        Matcher parts = QUANTITY.matcher(text);
        if (text.length() > MAX_LENGTH || !parts.matches()) {
            throw new IllegalArgumentException(expected);
        }
        return parts;
    }

    private static long scale(String number, long factor, String expected) {
        // Before a unit, as in 2.488G, a point is a decimal point; bare, 2.488 may be 2488.
        if (THOUSANDS_OR_FRACTION.matcher(number).matches() && (factor == 1 || number.contains(","))) {
            throw new IllegalArgumentException(
                    "the separator may mark thousands or a fraction; write the number without it");
        }
        String plain = GROUPED.matcher(number).matches() ? number.replaceAll("\\D", "") : number.replace(',', '.');
        try {
            return new BigDecimal(plain).multiply(BigDecimal.valueOf(factor)).longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw new IllegalArgumentException(expected, e);
        }
    }
}
