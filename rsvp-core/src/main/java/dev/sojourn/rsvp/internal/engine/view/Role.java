package dev.sojourn.rsvp.internal.engine.view;

/** Where this node stands on an LSP. */
public enum Role {
    INGRESS,
    TRANSIT,
    EGRESS
}
