package dev.sojourn.rtm.internal.signal;

/** The two readings of the RTM_SET TLV's header. */
public enum RtmSetEncoding {
    /** Type and Length of 16 bits each, like every other attribute TLV, and then a word with the I bit on top. */
    RFC_5420("rfc-5420"),
    /** Type and Length of 8 bits each and then the I bit, as figure 7 of RFC 8169 draws it. */
    FIGURE_7("figure-7");

    private final String text;

    RtmSetEncoding(String text) {
        this.text = text;
    }

    @Override
    public String toString() {
        return text;
    }
}
