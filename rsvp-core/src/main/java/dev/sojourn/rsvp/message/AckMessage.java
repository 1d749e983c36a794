package dev.sojourn.rsvp.message;

import dev.sojourn.rsvp.object.RsvpObject;
import java.util.List;

/** Ack: one or more MESSAGE_ID_ACK or MESSAGE_ID_NACK objects (RFC 2961 section 4.4). */
public record AckMessage(MessageHeader header, List<RsvpObject> objects) implements RsvpMessage {
    /** Copies the list. */
    public AckMessage {
        objects = ObjectList.of(objects);
    }

    /** Makes a message with the default header. */
    public AckMessage(List<RsvpObject> objects) {
        this(MessageHeader.DEFAULT, objects);
    }

    @Override
    public MessageType type() {
        return MessageType.ACK;
    }
}
