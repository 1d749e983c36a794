package dev.sojourn.rsvp.message;

import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.RsvpHop;
import dev.sojourn.rsvp.object.RsvpObject;
import java.util.List;

/**
 * ResvErr, which travels downstream (RFC 2205 section 3.1.8).
 *
 * <pre>
 * SESSION RSVP_HOP ERROR_SPEC [POLICY_DATA] STYLE [flow descriptor]
 * </pre>
 */
public record ResvErrMessage(MessageHeader header, List<RsvpObject> objects) implements ReservationMessage {
    /** Copies the list. */
    public ResvErrMessage {
        objects = ObjectList.of(objects);
    }

    /** Makes a message with the default header. */
    public ResvErrMessage(List<RsvpObject> objects) {
        this(MessageHeader.DEFAULT, objects);
    }

    @Override
    public MessageType type() {
        return MessageType.RESV_ERR;
    }

    /** Returns the previous hop. */
    public RsvpHop hop() {
        return require(RsvpHop.class);
    }

    /** Returns the ERROR_SPEC. */
    public ErrorSpec errorSpec() {
        return require(ErrorSpec.class);
    }
}
