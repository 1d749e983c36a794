package dev.sojourn.rsvp.internal.neighbor.hello;

/** What Hello says of a neighbour. */
public enum HelloState {
    /** Nothing: it does not answer Hellos, or neither side has a reason to send them. */
    NONE,
    UP,
    /** It has fallen silent, and its LSPs are kept for the restart time that it asked for. */
    RESTARTING,
    DOWN
}
