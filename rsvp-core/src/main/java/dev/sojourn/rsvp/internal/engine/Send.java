package dev.sojourn.rsvp.internal.engine;

import java.util.Optional;

/** Why a Path or Resv is being worked out. */
enum Send {
    /** Something that goes into it may have changed. */
    IF_CHANGED,
    /** Its refresh is due. */
    REFRESH,
    /** The neighbour seems to lack it. */
    AGAIN;

    /** Empty if there is nothing to send. */
    Optional<Outbound.Kind> kind(boolean changed) {
        if (changed || this == AGAIN) {
            return Optional.of(Outbound.Kind.TRIGGER);
        }
        return this == REFRESH ? Optional.of(Outbound.Kind.REFRESH) : Optional.empty();
    }
}
