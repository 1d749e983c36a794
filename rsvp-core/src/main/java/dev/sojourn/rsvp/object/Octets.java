package dev.sojourn.rsvp.object;

import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** An immutable string of bytes that compares by content and prints as hexadecimal. */
public final class Octets {
    /** No bytes. */
    public static final Octets EMPTY = new Octets(new byte[0]);

    private final byte[] bytes;

    private Octets(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Returns a copy of the array. */
    public static Octets copyOf(byte[] bytes) {
        return new Octets(bytes.clone());
    }

    /** Parses hexadecimal digits; white space between them is ignored. */
    public static Octets fromHex(String hex) {
        return new Octets(HexFormat.of().parseHex(hex.replaceAll("\\s", "")));
    }

    /** Copies the next {@code length} bytes and moves past them. */
    public static Octets read(ByteBuf in, int length) {
        if (length == 0) {
            return EMPTY;
        }
        byte[] bytes = new byte[length];
        in.readBytes(bytes);
        return new Octets(bytes);
    }

    /** Copies all readable bytes and moves past them. */
    public static Octets readAll(ByteBuf in) {
        return read(in, in.readableBytes());
    }

    /** As {@link #read(ByteBuf, int)}, for the codec. */
    public static Octets read(WireReader in, int length) {
        return length == 0 ? EMPTY : new Octets(in.readBytes(length));
    }

    /** For the codec: takes over what a full writer holds. */
    public static Octets of(WireWriter full) {
        return new Octets(full.bytes());
    }

    static Octets readAll(WireReader in) {
        return read(in, in.readableBytes());
    }

    /** Returns the number of bytes. */
    public int length() {
        return bytes.length;
    }

    /** Returns one byte, from 0 to 255. */
    public int get(int index) {
        return Byte.toUnsignedInt(bytes[index]);
    }

    /** Appends the bytes to a buffer. */
    public void write(ByteBuf out) {
        out.writeBytes(bytes);
    }

    /** As {@link #write(ByteBuf)}, for the codec. */
    public void write(WireWriter out) {
        out.writeBytes(bytes);
    }

    /** Returns a read-only view, which need not be released. */
    public ByteBuf asByteBuf() {
        return Unpooled.wrappedBuffer(bytes).asReadOnly();
    }

    /** Returns a copy of the bytes. */
    public byte[] toByteArray() {
        return bytes.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Octets that && Arrays.equals(bytes, that.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }

    @Override
    public String toString() {
        return HexFormat.of().formatHex(bytes);
    }
}
