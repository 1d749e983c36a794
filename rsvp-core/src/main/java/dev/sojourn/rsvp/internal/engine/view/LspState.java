package dev.sojourn.rsvp.internal.engine.view;

/** How far an LSP has come at this node. */
public enum LspState {
    /** It forwards. */
    UP,
    /** It waits for a Resv, or for the forwarder. */
    SIGNALLING,
    /** It failed, and its ingress will try again. */
    DOWN
}
