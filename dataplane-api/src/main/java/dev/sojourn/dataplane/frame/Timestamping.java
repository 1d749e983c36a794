package dev.sojourn.dataplane.frame;

/** Where a port's stamps come from. */
public enum Timestamping {
    /** Hardware where the interface has it, else software. */
    AUTO,
    HARDWARE,
    SOFTWARE,
    NONE
}
