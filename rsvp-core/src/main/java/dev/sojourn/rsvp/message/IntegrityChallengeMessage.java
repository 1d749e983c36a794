package dev.sojourn.rsvp.message;

import dev.sojourn.rsvp.object.Challenge;
import dev.sojourn.rsvp.object.RsvpObject;
import java.util.List;

/** Integrity Challenge: a CHALLENGE alone (RFC 2747 section 4.3, RFC 3097). */
public record IntegrityChallengeMessage(MessageHeader header, List<RsvpObject> objects) implements RsvpMessage {
    /** Copies the list. */
    public IntegrityChallengeMessage {
        objects = ObjectList.of(objects);
    }

    /** Makes a message with the default header. */
    public IntegrityChallengeMessage(List<RsvpObject> objects) {
        this(MessageHeader.DEFAULT, objects);
    }

    @Override
    public MessageType type() {
        return MessageType.INTEGRITY_CHALLENGE;
    }

    /** Returns the CHALLENGE. */
    public Challenge challenge() {
        return require(Challenge.class);
    }
}
