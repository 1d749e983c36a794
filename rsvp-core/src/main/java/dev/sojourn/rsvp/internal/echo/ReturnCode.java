package dev.sojourn.rsvp.internal.echo;

import java.util.Arrays;

/** The return codes of RFC 8029 section 3.1. */
public enum ReturnCode {
    MALFORMED_REQUEST(1, "malformed request"),
    TLV_NOT_UNDERSTOOD(2, "TLV not understood"),
    EGRESS(3, "egress for the LSP"),
    NO_MAPPING(4, "LSP unknown here"),
    DOWNSTREAM_MISMATCH(5, "arrived on another interface or label"),
    UPSTREAM_INTERFACE_UNKNOWN(6, "upstream interface unknown"),
    LABEL_SWITCHED(8, "label switched"),
    NO_MPLS_FORWARDING(9, "label switched, but no MPLS forwarding"),
    WRONG_LABEL(10, "the LSP has another label here"),
    NO_LABEL_ENTRY(11, "label unknown here"),
    PROTOCOL_NOT_ON_INTERFACE(12, "RSVP is off on the interface"),
    PREMATURE_END(13, "label stack ended early"),
    SEE_MAPPING(14, "see the downstream mapping"),
    FEC_CHANGE(15, "label switched with FEC change");

    private final int value;
    private final String text;

    ReturnCode(int value, String text) {
        this.value = value;
        this.text = text;
    }

    /** Any code, in words. */
    public static String describe(int value) {
        return Arrays.stream(values())
                .filter(code -> code.value == value)
                .map(code -> code.text)
                .findAny()
                .orElse("return code " + value);
    }

    /** The number on the wire. */
    public int value() {
        return value;
    }
}
