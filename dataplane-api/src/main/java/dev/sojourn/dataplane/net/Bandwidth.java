package dev.sojourn.dataplane.net;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A rate in bits a second. Prefixes are decimal: 1M is 1,000,000. */
public record Bandwidth(long bitsPerSecond) implements Comparable<Bandwidth> {
    public static final Bandwidth ZERO = new Bandwidth(0);

    private static final String PREFIXES = "kMGT";
    private static final Pattern FORM =
            Pattern.compile("(\\d{1,18}(?:\\.\\d{1,12})?) ?([kmgt]?)(bps|b/s|bits?(?:/s)?)?", Pattern.CASE_INSENSITIVE);

    public Bandwidth {
        checkArgument(bitsPerSecond >= 0, "a bandwidth cannot be negative");
    }

    /** Reads {@code 10M}, {@code 10 Mbps}, {@code 10mbit} or {@code 10000000}. */
    public static Bandwidth parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        checkArgument(form.matches(), "'%s' is not a bandwidth such as 10M, 10 Mbps or 10000000", text);
        checkArgument(
                !form.group().matches(".*B(ps|/s)"), "'%s' could mean bytes or bits; give bits, as in 10 Mbps", text);
        String prefix = form.group(2).toLowerCase(Locale.ROOT);
        int thousands = prefix.isEmpty() ? 0 : "kmgt".indexOf(prefix) + 1;
        try {
            return new Bandwidth(
                    new BigDecimal(form.group(1)).movePointRight(3 * thousands).longValueExact());
        } catch (ArithmeticException e) {
            throw new IllegalArgumentException("'" + text + "' is too large, or not a whole number of bits", e);
        }
    }

    /** From the IEEE float of RSVP and the IGPs. NaN and negative values give zero; huge ones saturate. */
    public static Bandwidth ofBytesPerSecond(float bytes) {
        return new Bandwidth(Math.max(0, Math.round(8.0 * bytes)));
    }

    public float bytesPerSecond() {
        return (float) (bitsPerSecond / 8.0);
    }

    @Override
    public int compareTo(Bandwidth other) {
        return Long.compare(bitsPerSecond, other.bitsPerSecond);
    }

    /** An exact form that {@link #parse} reads, such as {@code 2.5G}. */
    @Override
    public String toString() {
        int thousands =
                Math.min(PREFIXES.length(), (Long.toString(bitsPerSecond).length() - 1) / 3);
        String number = BigDecimal.valueOf(bitsPerSecond, 3 * thousands)
                .stripTrailingZeros()
                .toPlainString();
        return thousands == 0 ? number : number + PREFIXES.charAt(thousands - 1);
    }
}
