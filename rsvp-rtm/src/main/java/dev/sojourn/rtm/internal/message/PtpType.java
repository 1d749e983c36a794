package dev.sojourn.rtm.internal.message;

import org.jspecify.annotations.Nullable;

/** PTP's messageType (IEEE 1588 table 19), which is also the sub-TLV's PTPType. */
public enum PtpType {
    SYNC(0x0, 44, "Sync"),
    DELAY_REQ(0x1, 44, "Delay_Req"),
    PDELAY_REQ(0x2, 54, "Pdelay_Req"),
    PDELAY_RESP(0x3, 54, "Pdelay_Resp"),
    FOLLOW_UP(0x8, 44, "Follow_Up"),
    DELAY_RESP(0x9, 54, "Delay_Resp"),
    PDELAY_RESP_FOLLOW_UP(0xA, 54, "Pdelay_Resp_Follow_Up"),
    ANNOUNCE(0xB, 64, "Announce"),
    SIGNALING(0xC, 44, "Signaling"),
    MANAGEMENT(0xD, 48, "Management");

    private static final @Nullable PtpType[] BY_CODE = new PtpType[16];

    static {
        for (PtpType type : values()) {
            BY_CODE[type.code] = type;
        }
    }

    private final int code;
    private final int minimumLength;
    private final String text;

    PtpType(int code, int minimumLength, String text) {
        this.code = code;
        this.minimumLength = minimumLength;
        this.text = text;
    }

    /** The type in the low four bits of {@code octet}, or null if that value is reserved. */
    public static @Nullable PtpType of(int octet) {
        return BY_CODE[octet & 0x0F];
    }

    /** The value of the messageType field. */
    public int code() {
        return code;
    }

    /** Whether the message belongs to the peer-delay mechanism, which never leaves its link. */
    public boolean isPeerDelay() {
        return this == PDELAY_REQ || this == PDELAY_RESP || this == PDELAY_RESP_FOLLOW_UP;
    }

    int minimumLength() {
        return minimumLength;
    }

    @Override
    public String toString() {
        return text;
    }
}
