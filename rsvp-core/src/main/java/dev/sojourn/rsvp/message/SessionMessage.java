package dev.sojourn.rsvp.message;

import dev.sojourn.rsvp.object.Session;

/** A message about one session, as opposed to one between neighbours. */
public sealed interface SessionMessage extends RsvpMessage
        permits PathMessage, PathErrMessage, PathTearMessage, ReservationMessage {

    /** Returns the SESSION. */
    default Session session() {
        return require(Session.class);
    }
}
