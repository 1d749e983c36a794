package dev.sojourn.rsvp.internal.metrics;

import java.util.List;

/** The way that packets cross a link: the D bit of section 3.2. */
public enum Direction {
    /** Toward the egress. */
    DOWNSTREAM,
    /** Toward the ingress, on a bidirectional LSP. */
    UPSTREAM;

    /** Those of an LSP, in the order of pushing: section 4.1 has upstream first. */
    static List<Direction> of(boolean bidirectional) {
        return bidirectional ? List.of(UPSTREAM, DOWNSTREAM) : List.of(DOWNSTREAM);
    }
}
