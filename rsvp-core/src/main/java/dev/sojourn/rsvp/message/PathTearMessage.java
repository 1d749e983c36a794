package dev.sojourn.rsvp.message;

import dev.sojourn.rsvp.object.ObjectClass;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpHop;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.SenderTemplate;
import java.util.List;
import java.util.Optional;

/**
 * PathTear (RFC 2205 section 3.1.5).
 *
 * <pre>
 * SESSION RSVP_HOP [SENDER_TEMPLATE SENDER_TSPEC [ADSPEC]]
 * </pre>
 */
public record PathTearMessage(MessageHeader header, List<RsvpObject> objects) implements SessionMessage {
    /** Copies the list. */
    public PathTearMessage {
        objects = ObjectList.of(objects);
    }

    /** Makes a message with the default header. */
    public PathTearMessage(List<RsvpObject> objects) {
        this(MessageHeader.DEFAULT, objects);
    }

    @Override
    public MessageType type() {
        return MessageType.PATH_TEAR;
    }

    /** Ignores the SENDER_TSPEC and the ADSPEC, as the section asks. */
    @Override
    public Optional<RsvpError> refusal() {
        return ObjectList.of(objects)
                .refusal(object -> object.is(ObjectClass.SENDER_TSPEC) || object.is(ObjectClass.ADSPEC));
    }

    /** Returns the previous hop. */
    public RsvpHop hop() {
        return require(RsvpHop.class);
    }

    /** Returns the SENDER_TEMPLATE, if there is one. */
    public Optional<SenderTemplate> sender() {
        return find(SenderTemplate.class);
    }
}
