package dev.sojourn.rsvp.object;

import java.util.Map;

/** The names in IANA's registry of RSVP error codes and their globally defined values. */
final class ErrorNames {
    private static final Map<Integer, String> CODES = Map.ofEntries(
            Map.entry(0, "Confirmation"),
            Map.entry(1, "Admission Control failure"),
            Map.entry(2, "Policy Control failure"),
            Map.entry(3, "No path information for this Resv message"),
            Map.entry(4, "No sender information for this Resv message"),
            Map.entry(5, "Conflicting reservation style"),
            Map.entry(6, "Unknown reservation style"),
            Map.entry(7, "Conflicting dest ports"),
            Map.entry(8, "Conflicting sender ports"),
            Map.entry(12, "Service preempted"),
            Map.entry(13, "Unknown object class"),
            Map.entry(14, "Unknown object C-Type"),
            Map.entry(21, "Traffic Control Error"),
            Map.entry(22, "Traffic Control System error"),
            Map.entry(23, "RSVP System error"),
            Map.entry(24, "Routing Problem"),
            Map.entry(25, "Notify Error"),
            Map.entry(29, "Unknown Attributes TLV"),
            Map.entry(30, "Unknown Attributes Bit"),
            Map.entry(34, "Reroute"),
            Map.entry(41, "Duplicate TLV"),
            Map.entry(42, "Duplicate sub-TLV"),
            Map.entry(43, "RTM_SET TLV Absent"));

    private static final Map<Integer, String> VALUES = Map.ofEntries(
            value(1, 1, "Delay bound cannot be met"),
            value(1, 2, "Requested bandwidth unavailable"),
            value(1, 3, "MTU in flowspec larger than interface MTU"),
            value(1, 6, "Reverse LSP Failure"),
            value(2, 5, "Flow was preempted"),
            // The defaults of metric recording, to which no sub-codes were assigned.
            value(2, 105, "Cost Recording Rejected"),
            value(2, 106, "Delay Recording Rejected"),
            value(2, 107, "Delay Variation Recording Rejected"),
            value(21, 1, "Service conflict"),
            value(21, 2, "Service unsupported"),
            value(21, 3, "Bad Flowspec value"),
            value(21, 4, "Bad Tspec value"),
            value(21, 5, "Bad Adspec value"),
            value(24, 1, "Bad EXPLICIT_ROUTE object"),
            value(24, 2, "Bad strict node"),
            value(24, 3, "Bad loose node"),
            value(24, 4, "Bad initial subobject"),
            value(24, 5, "No route available toward destination"),
            value(24, 6, "Unacceptable label value"),
            value(24, 7, "RRO indicated routing loops"),
            value(24, 8, "A non-RSVP-capable router stands in the path"),
            value(24, 9, "MPLS label allocation failure"),
            value(24, 10, "Unsupported L3PID"),
            value(24, 16, "Unknown Interface Index"),
            value(25, 1, "RRO too large for MTU"),
            value(25, 2, "RRO Notification"),
            value(25, 3, "Tunnel locally repaired"),
            value(25, 7, "Local link maintenance required"),
            value(25, 8, "Local node maintenance required"));

    private ErrorNames() {}

    static String text(int code, int value) {
        String precise = VALUES.get(code << 16 | value);
        if (precise != null) {
            return precise;
        }
        String name = CODES.getOrDefault(code, "Error code " + code);
        return switch (code) {
            case 13, 14 -> name + ": " + ObjectClass.nameOf(value >> 8) + ", C-Type " + (value & 0xff);
            case 29, 30 -> name + " " + value;
            default -> name;
        };
    }

    private static Map.Entry<Integer, String> value(int code, int value, String name) {
        return Map.entry(code << 16 | value, name);
    }
}
