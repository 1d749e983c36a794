package dev.sojourn.testing;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.HexFormat;

/** Bytes written as hexadecimal, with any white space and with comments from # to the end of the line. */
public final class Hex {
    private Hex() {}

    public static byte[] bytes(String text) {
        return HexFormat.of().parseHex(text.replaceAll("#.*|\\s", ""));
    }

    public static ByteBuf buffer(String text) {
        return Unpooled.wrappedBuffer(bytes(text));
    }
}
