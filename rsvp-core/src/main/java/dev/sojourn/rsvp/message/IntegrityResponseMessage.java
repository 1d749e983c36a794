package dev.sojourn.rsvp.message;

import dev.sojourn.rsvp.object.Challenge;
import dev.sojourn.rsvp.object.RsvpObject;
import java.util.List;

/** Integrity Response: INTEGRITY and the CHALLENGE received (RFC 2747 section 4.3, RFC 3097). */
public record IntegrityResponseMessage(MessageHeader header, List<RsvpObject> objects) implements RsvpMessage {
    /** Copies the list. */
    public IntegrityResponseMessage {
        objects = ObjectList.of(objects);
    }

    /** Makes a message with the default header. */
    public IntegrityResponseMessage(List<RsvpObject> objects) {
        this(MessageHeader.DEFAULT, objects);
    }

    @Override
    public MessageType type() {
        return MessageType.INTEGRITY_RESPONSE;
    }

    /** Returns the CHALLENGE. */
    public Challenge challenge() {
        return require(Challenge.class);
    }
}
