package dev.sojourn.rsvp.internal.engine.config;

/** The label that an egress asks its neighbour to use (RFC 3032 section 2.1). */
public enum EgressLabel {
    /** Label 3: the neighbour pops. Every known implementation accepts it. */
    IMPLICIT_NULL,
    /** Label 0 for IPv4, 2 for IPv6. */
    EXPLICIT_NULL,
    /** A label from this node's range. */
    NON_NULL
}
