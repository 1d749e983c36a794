package dev.sojourn.igp.internal.isis;

import dev.sojourn.igp.internal.te.IgpId;
import io.netty.buffer.ByteBuf;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** The six octets that name an intermediate system. */
public record SystemId(long bits) {
    static final int LENGTH = 6;

    private static final Pattern SYNTAX = Pattern.compile("\\p{XDigit}{4}(\\.\\p{XDigit}{4}){2}");

    public static SystemId parse(String text) {
        if (!SYNTAX.matcher(text).matches()) {
            throw new IllegalArgumentException(
                    "a system ID is three groups of four hex digits, such as 0000.0000.0002");
        }
        return new SystemId(HexFormat.fromHexDigitsToLong(text.replace(".", "")));
    }

    static SystemId read(ByteBuf in) {
        return new SystemId(IgpId.read(in, LENGTH).bits());
    }

    ByteBuf write(ByteBuf out) {
        return out.writeBytes(new IgpId(bits, LENGTH).octets());
    }

    @Override
    public String toString() {
        return new IgpId(bits, LENGTH).toString();
    }
}
