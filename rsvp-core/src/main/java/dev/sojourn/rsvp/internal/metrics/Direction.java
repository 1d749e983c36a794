package dev.sojourn.rsvp.internal.metrics;

/** The way that packets cross a link: the D bit of section 3.2. */
public enum Direction {
    /** Toward the egress. */
    DOWNSTREAM,
    /** Toward the ingress, on a bidirectional LSP. */
    UPSTREAM
}
