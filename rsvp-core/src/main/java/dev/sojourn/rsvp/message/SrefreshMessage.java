package dev.sojourn.rsvp.message;

import dev.sojourn.rsvp.object.RsvpObject;
import java.util.List;

/** Srefresh: one or more MESSAGE_ID_LIST objects (RFC 2961 section 5.2). */
public record SrefreshMessage(MessageHeader header, List<RsvpObject> objects) implements RsvpMessage {
    /** Copies the list. */
    public SrefreshMessage {
        objects = ObjectList.of(objects);
    }

    /** Makes a message with the default header. */
    public SrefreshMessage(List<RsvpObject> objects) {
        this(MessageHeader.DEFAULT, objects);
    }

    @Override
    public MessageType type() {
        return MessageType.SREFRESH;
    }
}
