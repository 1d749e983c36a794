package dev.sojourn.igp.internal.te;

import io.netty.buffer.ByteBuf;
import java.util.List;

/**
 * The RTM modes of an interface, as the bitmap of RFC 8169 section 4.3.1 that every protocol carries.
 *
 * <pre>
 *  0 1 2 3 4 5 6 7
 * +-+-+-+-+-+-+-+-+- ...
 * |r|2|1| undefined
 * +-+-+-+-+-+-+-+-+- ...
 * </pre>
 */
public enum RtmCapability {
    NONE(0),
    TWO_STEP(0x40, "two-step"),
    /** Section 4.2 makes two-step mandatory, so one-step comes only with it. */
    ONE_AND_TWO_STEP(0x60, "one-step", "two-step");

    private static final int ONE_STEP_BIT = 0x20;

    private final int octet;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> modes;

    RtmCapability(int octet, String... modes) {
        this.octet = octet;
        this.modes = List.of(modes);
    }

    /** Reads a value of any length, even none, without consuming it. Reserved and undefined bits are ignored. */
    public static RtmCapability decode(ByteBuf value) {
        int first = value.isReadable() ? value.getUnsignedByte(value.readerIndex()) : 0;
        if ((first & ONE_STEP_BIT) != 0) {
            // A router that names only the mode in use has two-step too (section 4.2).
            return ONE_AND_TWO_STEP;
        }
        return (first & TWO_STEP.octet) != 0 ? TWO_STEP : NONE;
    }

    /** The one octet that is sent. */
    public int octet() {
        return octet;
    }

    public boolean isCapable() {
        return this != NONE;
    }

    /** The names that users see. */
    public List<String> modes() {
        return modes;
    }
}
