package dev.sojourn.rtm.internal.message;

import org.jspecify.annotations.Nullable;

/** The RTM TLV types (RFC 8169 section 7.2). */
public enum PayloadType {
    NONE(1, "no-payload"),
    PTP_ETHERNET(2, "ptp-ethernet"),
    PTP_IPV4(3, "ptp-ipv4"),
    PTP_IPV6(4, "ptp-ipv6"),
    NTP(5, "ntp");

    private final int code;
    private final String text;

    PayloadType(int code, String text) {
        this.code = code;
        this.text = text;
    }

    /** The type with this code, or null if none is assigned. */
    public static @Nullable PayloadType of(int code) {
        return switch (code) {
            case 1 -> NONE;
            case 2 -> PTP_ETHERNET;
            case 3 -> PTP_IPV4;
            case 4 -> PTP_IPV6;
            case 5 -> NTP;
            default -> null;
        };
    }

    /** The value of the Type field. */
    public int code() {
        return code;
    }

    /** Whether the Value starts with the PTP sub-TLV. */
    public boolean isPtp() {
        return this != NONE && this != NTP;
    }

    @Override
    public String toString() {
        return text;
    }
}
