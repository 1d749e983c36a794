package dev.sojourn.rsvp.message;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * The fields of the common header that the sender chooses (RFC 2205 section 3.1.1).
 *
 * @param flags four bits
 * @param sendTtl the IP TTL with which the message was sent
 */
public record MessageHeader(int flags, int sendTtl) {
    /** Octets in the common header. */
    public static final int LENGTH = 8;

    /** The sender takes Bundle and Srefresh messages and MESSAGE_IDs (RFC 2961 section 2). */
    public static final int REFRESH_REDUCTION_CAPABLE = 0x01;

    /** No flags, and a TTL of 255. */
    public static final MessageHeader DEFAULT = new MessageHeader(0, 255);

    /** Checks that the fields fit. */
    public MessageHeader {
        checkArgument(flags >>> 4 == 0, "flags %s do not fit in 4 bits", flags);
        checkArgument(sendTtl >>> 8 == 0, "Send_TTL %s does not fit in 8 bits", sendTtl);
    }

    /** Tells whether the sender offers refresh reduction. */
    public boolean refreshReductionCapable() {
        return (flags & REFRESH_REDUCTION_CAPABLE) != 0;
    }
}
