package dev.sojourn.rsvp.message;

import dev.sojourn.rsvp.object.ObjectClass;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpHop;
import dev.sojourn.rsvp.object.RsvpObject;
import java.util.List;
import java.util.Optional;

/**
 * ResvTear, in which the FLOWSPECs may be left out (RFC 2205 section 3.1.6).
 *
 * <pre>
 * SESSION RSVP_HOP STYLE flow descriptors
 * </pre>
 */
public record ResvTearMessage(MessageHeader header, List<RsvpObject> objects) implements ReservationMessage {
    private static final int SCOPE_CLASS = 7;

    /** Copies the list. */
    public ResvTearMessage {
        objects = ObjectList.of(objects);
    }

    /** Makes a message with the default header. */
    public ResvTearMessage(List<RsvpObject> objects) {
        this(MessageHeader.DEFAULT, objects);
    }

    @Override
    public MessageType type() {
        return MessageType.RESV_TEAR;
    }

    /** Ignores FLOWSPEC and SCOPE, as the section asks. */
    @Override
    public Optional<RsvpError> refusal() {
        return ObjectList.of(objects)
                .refusal(object -> object.is(ObjectClass.FLOWSPEC) || object.classNum() == SCOPE_CLASS);
    }

    /** Returns the next hop. */
    public RsvpHop hop() {
        return require(RsvpHop.class);
    }
}
