package dev.sojourn.igp.internal.isis;

import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A network entity title: an area address, a system ID and the selector 00.
 *
 * @param area one to thirteen octets, as lower-case hex digits
 */
public record Net(String area, SystemId system) {
    private static final Pattern SYNTAX = Pattern.compile("((?:\\p{XDigit}{2}){1,13})(\\p{XDigit}{12})00");

    public static Net parse(String text) {
        Matcher parts = SYNTAX.matcher(text.replace(".", "").toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "a NET is an area, a system ID and 00, in hex digits, such as 49.0001.0000.0000.1002.00");
        }
        return new Net(parts.group(1), new SystemId(HexFormat.fromHexDigitsToLong(parts.group(2))));
    }

    @Override
    public String toString() {
        return area.substring(0, 2) + area.substring(2).replaceAll("(.{1,4})", ".$1") + "." + system + ".00";
    }
}
