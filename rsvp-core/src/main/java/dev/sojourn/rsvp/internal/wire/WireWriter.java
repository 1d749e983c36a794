package dev.sojourn.rsvp.internal.wire;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.Ipv6Address;

/** Writes big-endian fields into a new array, whose length is known beforehand. */
public final class WireWriter {
    private final byte[] bytes;
    private int at;

    public WireWriter(int length) {
        bytes = new byte[length];
    }

    public WireWriter writeByte(int value) {
        bytes[at++] = (byte) value;
        return this;
    }

    public WireWriter writeShort(int value) {
        bytes[at] = (byte) (value >> 8);
        bytes[at + 1] = (byte) value;
        at += 2;
        return this;
    }

    public WireWriter writeMedium(int value) {
        return writeByte(value >> 16).writeShort(value);
    }

    public WireWriter writeInt(int value) {
        int index = at;
        bytes[index] = (byte) (value >> 24);
        bytes[index + 1] = (byte) (value >> 16);
        bytes[index + 2] = (byte) (value >> 8);
        bytes[index + 3] = (byte) value;
        at = index + 4;
        return this;
    }

    public WireWriter writeLong(long value) {
        return writeInt((int) (value >> 32)).writeInt((int) value);
    }

    public WireWriter writeFloat(float value) {
        return writeInt(Float.floatToRawIntBits(value));
    }

    public WireWriter writeAddress(IpAddress address) {
        if (address instanceof Ipv6Address ipv6) {
            return writeLong(ipv6.high()).writeLong(ipv6.low());
        }
        return writeInt(((Ipv4Address) address).bits());
    }

    public WireWriter writeBytes(byte[] source) {
        System.arraycopy(source, 0, bytes, at, source.length);
        at += source.length;
        return this;
    }

    public WireWriter writeZero(int length) {
        at += length;
        return this;
    }

    /** The array itself, which must be full. */
    public byte[] bytes() {
        if (at != bytes.length) {
            throw new IllegalStateException(at + " octets were written in place of " + bytes.length);
        }
        return bytes;
    }
}
