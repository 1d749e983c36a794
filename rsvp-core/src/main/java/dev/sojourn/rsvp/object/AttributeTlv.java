package dev.sojourn.rsvp.object;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.rsvp.internal.wire.WireWriter;
import io.netty.buffer.ByteBuf;

/**
 * A TLV of LSP_ATTRIBUTES or LSP_REQUIRED_ATTRIBUTES (RFC 5420 section 3).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * |            Type           |           Length          |
 * +-------------+-------------+-------------+-------------+
 * //               Value, padded with zeros              //
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public sealed interface AttributeTlv permits AttributeFlags, AttributeTlv.Opaque, AttributeTlv.ShortForm {
    /** Returns the TLV's type. */
    int type();

    /** Returns what follows the TLV's header, without padding. */
    Octets value();

    /** Returns the octets that the TLV takes, with its header and padding. */
    default int length() {
        return 4 + Wire.padded(value().length());
    }

    /** Writes the TLV. */
    default void write(WireWriter out) {
        Wire.writeTlv(out, type(), value());
    }

    /** Appends the TLV to a buffer. */
    default void write(ByteBuf out) {
        WireWriter writer = new WireWriter(length());
        write(writer);
        out.writeBytes(writer.bytes());
    }

    /** A TLV that this library leaves to others to interpret. */
    record Opaque(int type, Octets value) implements AttributeTlv {
        /** Checks that the type fits. */
        public Opaque {
            Wire.u16(type, "TLV type");
        }
    }

    /**
     * A TLV with one octet each of type and length, as Figure 7 of RFC 8169 draws it.
     *
     * @param value what follows the two-octet header
     */
    record ShortForm(int type, Octets value) implements AttributeTlv {
        /** The most octets that the value can have. */
        public static final int MAX_VALUE_LENGTH = 250;

        /** Checks that the fields fit. */
        public ShortForm {
            checkArgument(Wire.u8(type, "TLV type") != 0, "a short TLV cannot have type 0");
            Wire.wholeWords(Wire.u8(2 + value.length(), "TLV length"), "a short TLV");
        }

        @Override
        public int length() {
            return 2 + value.length();
        }

        @Override
        public void write(WireWriter out) {
            value.write(out.writeByte(type).writeByte(length()));
        }
    }
}
