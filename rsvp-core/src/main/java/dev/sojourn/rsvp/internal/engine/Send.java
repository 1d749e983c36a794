package dev.sojourn.rsvp.internal.engine;

import org.jspecify.annotations.Nullable;

/** Why a Path or Resv is being worked out. */
enum Send {
    /** Something that goes into it may have changed. */
    IF_CHANGED,
    /** Its refresh is due. */
    REFRESH,
    /** The neighbour seems to lack it. */
    AGAIN;

    /** Null if there is nothing to send. */
    Outbound.@Nullable Kind kind(boolean changed) {
        if (changed || this == AGAIN) {
            return Outbound.Kind.TRIGGER;
        }
        return this == REFRESH ? Outbound.Kind.REFRESH : null;
    }
}
