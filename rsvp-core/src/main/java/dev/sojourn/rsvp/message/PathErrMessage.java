package dev.sojourn.rsvp.message;

import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.SenderTemplate;
import java.util.List;
import java.util.Optional;

/**
 * PathErr, which travels upstream (RFC 2205 section 3.1.7).
 *
 * <pre>
 * SESSION ERROR_SPEC [POLICY_DATA] [SENDER_TEMPLATE SENDER_TSPEC [ADSPEC]]
 * </pre>
 */
public record PathErrMessage(MessageHeader header, List<RsvpObject> objects) implements SessionMessage {
    /** Copies the list. */
    public PathErrMessage {
        objects = ObjectList.of(objects);
    }

    /** Makes a message with the default header. */
    public PathErrMessage(List<RsvpObject> objects) {
        this(MessageHeader.DEFAULT, objects);
    }

    @Override
    public MessageType type() {
        return MessageType.PATH_ERR;
    }

    /** Returns the ERROR_SPEC. */
    public ErrorSpec errorSpec() {
        return require(ErrorSpec.class);
    }

    /** Returns the SENDER_TEMPLATE, if there is one. */
    public Optional<SenderTemplate> sender() {
        return find(SenderTemplate.class);
    }
}
