package dev.sojourn.rsvp.internal.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.util.Arrays;

/** Reads big-endian fields from a range of an array. To read past the range throws {@link IndexOutOfBoundsException}. */
public final class WireReader {
    private final byte[] bytes;
    private final int start;
    private final int end;
    private int at;

    public WireReader(byte[] bytes) {
        this(bytes, 0, bytes.length);
    }

    private WireReader(byte[] bytes, int start, int end) {
        this.bytes = bytes;
        this.start = start;
        this.end = end;
        at = start;
    }

    /** Over a buffer's readable bytes, in place where it has an array. The buffer's indexes do not move. */
    public static WireReader of(ByteBuf buffer) {
        if (!buffer.hasArray()) {
            return new WireReader(ByteBufUtil.getBytes(buffer));
        }
        int start = buffer.arrayOffset() + buffer.readerIndex();
        return new WireReader(buffer.array(), start, start + buffer.readableBytes());
    }

    /** How many octets have been read. */
    public int position() {
        return at - start;
    }

    public int readableBytes() {
        return end - at;
    }

    public boolean isReadable() {
        return at < end;
    }

    public int readUnsignedByte() {
        return bytes[take(1)] & 0xFF;
    }

    public int readUnsignedShort() {
        return shortAt(take(2));
    }

    public int readUnsignedMedium() {
        return readUnsignedByte() << 16 | readUnsignedShort();
    }

    public int readInt() {
        return intAt(take(4));
    }

    public long readUnsignedInt() {
        return Integer.toUnsignedLong(readInt());
    }

    public long readLong() {
        return (long) readInt() << 32 | readUnsignedInt();
    }

    public float readFloat() {
        return Float.intBitsToFloat(readInt());
    }

    public byte[] readBytes(int length) {
        return Arrays.copyOfRange(bytes, take(length), at);
    }

    /** Moves past the next octets, and returns a reader of them alone. */
    public WireReader readSlice(int length) {
        return new WireReader(bytes, take(length), at);
    }

    public WireReader skipBytes(int length) {
        take(length);
        return this;
    }

    public WireReader rewind() {
        at = start;
        return this;
    }

    /** The octet that lies so far ahead, without moving. */
    public int peekUnsignedByte(int ahead) {
        return bytes[index(ahead, 1)] & 0xFF;
    }

    public int peekUnsignedShort(int ahead) {
        return shortAt(index(ahead, 2));
    }

    public int peekInt(int ahead) {
        return intAt(index(ahead, 4));
    }

    /** The sum of the whole range in words of 32 bits, from which an Internet checksum is folded. */
    public long sumOfWords() {
        long sum = 0;
        for (int word = start; word + 4 <= end; word += 4) {
            sum += intAt(word) & 0xFFFF_FFFFL;
        }
        return sum;
    }

    private int take(int length) {
        int from = at;
        if (length < 0 || length > end - from) {
            throw pastTheEnd();
        }
        at = from + length;
        return from;
    }

    private int index(int ahead, int length) {
        if (ahead < 0 || ahead > end - at - length) {
            throw pastTheEnd();
        }
        return at + ahead;
    }

    private IndexOutOfBoundsException pastTheEnd() {
        return new IndexOutOfBoundsException("only " + readableBytes() + " octets are left");
    }

    private int shortAt(int index) {
        return (bytes[index] & 0xFF) << 8 | (bytes[index + 1] & 0xFF);
    }

    private int intAt(int index) {
        return bytes[index] << 24
                | (bytes[index + 1] & 0xFF) << 16
                | (bytes[index + 2] & 0xFF) << 8
                | (bytes[index + 3] & 0xFF);
    }
}
