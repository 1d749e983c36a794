package dev.sojourn.rsvp.object;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The Attribute Flags TLV: bits numbered from 0, the most significant (RFC 5420 section 3.1). */
public record AttributeFlags(Octets value) implements AttributeTlv {
    /** The TLV's type. */
    public static final int TYPE = 1;

    /** One word with no flag set. */
    public static final AttributeFlags NONE = new AttributeFlags(Octets.copyOf(new byte[4]));

    /** Returns the flags with these bits set. */
    public static AttributeFlags of(int... bits) {
        AttributeFlags flags = NONE;
        for (int bit : bits) {
            flags = flags.with(bit, true);
        }
        return flags;
    }

    /** Tells whether a bit is set; those beyond the end are not. */
    public boolean has(int bit) {
        return bit / 8 < value.length() && (value.get(bit / 8) & mask(bit)) != 0;
    }

    /** Returns these flags with one bit set or cleared, grown by whole words where needed. */
    public AttributeFlags with(int bit, boolean set) {
        if (has(Wire.u16(bit, "attribute bit")) == set) {
            return this;
        }
        byte[] bytes = Arrays.copyOf(value.toByteArray(), Wire.padded(Math.max(value.length(), bit / 8 + 1)));
        bytes[bit / 8] = (byte) (bytes[bit / 8] ^ mask(bit));
        return new AttributeFlags(Octets.copyOf(bytes));
    }

    /** Returns the numbers of the bits that are set, in rising order. */
    public IntStream bits() {
        return IntStream.range(0, 8 * value.length()).filter(this::has);
    }

    @Override
    public int type() {
        return TYPE;
    }

    private static int mask(int bit) {
        return 0x80 >> (bit % 8);
    }
}
