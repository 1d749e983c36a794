package dev.sojourn.rtm.internal.timing;

/** What an egress keeps apart when it reports the residence of the whole path. */
public enum Measured {
    /** Sync messages, with what their follow-ups brought. */
    PTP,
    NTP,
    /** Messages that carry no timing packet. */
    PROBE
}
