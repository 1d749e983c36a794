package dev.sojourn.rsvp.message;

import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.ResvConfirm;
import dev.sojourn.rsvp.object.RsvpObject;
import java.util.List;

/**
 * ResvConf (RFC 2205 section 3.1.9).
 *
 * <pre>
 * SESSION ERROR_SPEC RESV_CONFIRM STYLE flow descriptors
 * </pre>
 */
public record ResvConfMessage(MessageHeader header, List<RsvpObject> objects) implements ReservationMessage {
    /** Copies the list. */
    public ResvConfMessage {
        objects = ObjectList.of(objects);
    }

    /** Makes a message with the default header. */
    public ResvConfMessage(List<RsvpObject> objects) {
        this(MessageHeader.DEFAULT, objects);
    }

    @Override
    public MessageType type() {
        return MessageType.RESV_CONF;
    }

    /** Returns the ERROR_SPEC, which names the node that confirms. */
    public ErrorSpec errorSpec() {
        return require(ErrorSpec.class);
    }

    /** Returns the RESV_CONFIRM. */
    public ResvConfirm confirm() {
        return require(ResvConfirm.class);
    }
}
