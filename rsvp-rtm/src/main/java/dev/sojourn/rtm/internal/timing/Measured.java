package dev.sojourn.rtm.internal.timing;

/** What an egress keeps apart when it reports the residence of the whole path. */
public enum Measured {
    /** Sync messages, with what their follow-ups brought. */
    PTP,
    /** What one-step nodes added to a Delay_Req, which reaches the master's edge in the request itself. */
    DELAY_REQ_ONE_STEP,
    /** What two-step nodes measured of a Delay_Req, which reaches the slave's edge in the Delay_Resp. */
    DELAY_REQ_TWO_STEP,
    NTP,
    /** Messages that carry no timing packet. */
    PROBE
}
