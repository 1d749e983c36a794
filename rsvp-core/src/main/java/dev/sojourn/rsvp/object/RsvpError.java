package dev.sojourn.rsvp.object;

/** The Error Code and Error Value of an ERROR_SPEC, with the names that the RFCs give them. */
public record RsvpError(int code, int value) {
    /** The code of a ResvConf (RFC 2205 appendix B, as are the following). */
    public static final RsvpError CONFIRMATION = new RsvpError(0, 0);

    public static final RsvpError DELAY_BOUND_NOT_MET = new RsvpError(1, 1);
    public static final RsvpError BANDWIDTH_UNAVAILABLE = new RsvpError(1, 2);
    public static final RsvpError MTU_TOO_LARGE = new RsvpError(1, 3);
    public static final RsvpError NO_PATH_INFORMATION = new RsvpError(3, 0);
    public static final RsvpError NO_SENDER_INFORMATION = new RsvpError(4, 0);
    public static final RsvpError UNKNOWN_STYLE = new RsvpError(6, 0);
    public static final RsvpError SERVICE_PREEMPTED = new RsvpError(12, 0);
    public static final RsvpError SERVICE_UNSUPPORTED = new RsvpError(21, 2);
    public static final RsvpError BAD_FLOWSPEC = new RsvpError(21, 3);
    public static final RsvpError BAD_TSPEC = new RsvpError(21, 4);
    public static final RsvpError BAD_ADSPEC = new RsvpError(21, 5);
    public static final RsvpError TRAFFIC_CONTROL_SYSTEM_ERROR = new RsvpError(22, 0);
    public static final RsvpError SYSTEM_ERROR = new RsvpError(23, 0);

    /** RFC 2750 appendix A. */
    public static final RsvpError FLOW_PREEMPTED = new RsvpError(2, 5);

    /** RFC 7551 section 6.3. */
    public static final RsvpError REVERSE_LSP_FAILURE = new RsvpError(1, 6);

    /** RFC 3209 section 7.3, as are the following. */
    public static final RsvpError BAD_EXPLICIT_ROUTE = new RsvpError(24, 1);

    public static final RsvpError BAD_STRICT_NODE = new RsvpError(24, 2);
    public static final RsvpError BAD_LOOSE_NODE = new RsvpError(24, 3);
    public static final RsvpError BAD_INITIAL_SUBOBJECT = new RsvpError(24, 4);
    public static final RsvpError NO_ROUTE = new RsvpError(24, 5);
    public static final RsvpError UNACCEPTABLE_LABEL = new RsvpError(24, 6);
    public static final RsvpError ROUTING_LOOP = new RsvpError(24, 7);
    public static final RsvpError NON_RSVP_HOP = new RsvpError(24, 8);
    public static final RsvpError LABEL_ALLOCATION_FAILURE = new RsvpError(24, 9);
    public static final RsvpError UNSUPPORTED_L3PID = new RsvpError(24, 10);
    public static final RsvpError RRO_TOO_LARGE = new RsvpError(25, 1);
    public static final RsvpError RRO_NOTIFICATION = new RsvpError(25, 2);
    public static final RsvpError LOCALLY_REPAIRED = new RsvpError(25, 3);

    /** RFC 3477 section 4.1. */
    public static final RsvpError UNKNOWN_INTERFACE_INDEX = new RsvpError(24, 16);

    /** Checks that the fields fit. */
    public RsvpError {
        Wire.u8(code, "error code");
        Wire.u16(value, "error value");
    }

    /** Returns "Policy Control failure" with a sub-code. */
    public static RsvpError policyFailure(int subCode) {
        return new RsvpError(2, subCode);
    }

    /** Returns "Conflicting reservation style", naming the style that is in place. */
    public static RsvpError conflictingStyle(Style existing) {
        return new RsvpError(5, existing.optionVector() & 0xffff);
    }

    /** Returns "Unknown object class". */
    public static RsvpError unknownClass(int classNum, int cType) {
        return new RsvpError(13, classNum << 8 | cType);
    }

    /** Returns "Unknown object C-Type". */
    public static RsvpError unknownCType(int classNum, int cType) {
        return new RsvpError(14, classNum << 8 | cType);
    }

    /** Returns "Unknown Attributes TLV" (RFC 5420 section 5.2). */
    public static RsvpError unknownAttributesTlv(int type) {
        return new RsvpError(29, type);
    }

    /** Returns "Unknown Attributes Bit" (RFC 5420 section 5.2). */
    public static RsvpError unknownAttributesBit(int bit) {
        return new RsvpError(30, bit);
    }

    /** Tells whether this is a "Notify Error", which reports something and refuses nothing. */
    public boolean isNotification() {
        return code == 25;
    }

    /** Returns the registered name of the error, as precise as the value allows. */
    public String text() {
        return ErrorNames.text(code, value);
    }

    @Override
    public String toString() {
        return text() + " (" + code + "/" + value + ")";
    }
}
