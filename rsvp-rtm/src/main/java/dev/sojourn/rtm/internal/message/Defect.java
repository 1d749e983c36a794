package dev.sojourn.rtm.internal.message;

/** Why a view refused the bytes that it was pointed at. */
public enum Defect {
    TRUNCATED("shorter than its length fields say"),
    NOT_G_ACH("the first nibble of the G-ACh header is not 0001"),
    UNKNOWN_VERSION("unknown G-ACh version"),
    OTHER_CHANNEL("the G-ACh channel is not RTM"),
    UNKNOWN_TYPE("unknown RTM TLV type"),
    BAD_SUB_TLV("the PTP sub-TLV is absent or malformed"),
    NOT_TIMING("neither PTP version 2 nor NTP");

    private final String text;

    Defect(String text) {
        this.text = text;
    }

    @Override
    public String toString() {
        return text;
    }
}
