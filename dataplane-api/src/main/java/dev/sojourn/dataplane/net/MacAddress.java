package dev.sojourn.dataplane.net;

import static com.google.common.base.Preconditions.checkArgument;

import io.netty.buffer.ByteBuf;
import java.nio.ByteBuffer;
import java.util.HexFormat;

/** An Ethernet address in the low 48 bits. */
public record MacAddress(long bits) {
    public static final MacAddress ZERO = new MacAddress(0);
    public static final MacAddress BROADCAST = new MacAddress(0xFFFF_FFFF_FFFFL);

    public MacAddress {
        checkArgument(bits >>> 48 == 0, "a MAC address has 48 bits");
    }

    public static MacAddress parse(String text) {
        checkArgument(text.matches("\\p{XDigit}{2}([:-]\\p{XDigit}{2}){5}"), "'%s' is not a MAC address", text);
        return new MacAddress(Long.parseLong(text.replaceAll("[:-]", ""), 16));
    }

    public static MacAddress read(ByteBuf in) {
        return new MacAddress((long) in.readUnsignedShort() << 32 | in.readUnsignedInt());
    }

    public void write(ByteBuf out) {
        out.writeShort((int) (bits >>> 32)).writeInt((int) bits);
    }

    @Override
    public String toString() {
        return HexFormat.ofDelimiter(":")
                .formatHex(ByteBuffer.allocate(8).putLong(bits).array(), 2, 8);
    }
}
