package dev.sojourn.rsvp.message;

import dev.sojourn.rsvp.object.RsvpHop;
import dev.sojourn.rsvp.object.RsvpObject;
import java.util.List;

/**
 * ResvTear, in which the FLOWSPECs may be left out (RFC 2205 section 3.1.6).
 *
 * <pre>
 * SESSION RSVP_HOP STYLE flow descriptors
 * </pre>
 */
public record ResvTearMessage(MessageHeader header, List<RsvpObject> objects) implements ReservationMessage {
    /** Copies the list. */
    public ResvTearMessage {
        objects = List.copyOf(objects);
    }

    /** Makes a message with the default header. */
    public ResvTearMessage(List<RsvpObject> objects) {
        this(MessageHeader.DEFAULT, objects);
    }

    @Override
    public MessageType type() {
        return MessageType.RESV_TEAR;
    }

    /** Returns the next hop. */
    public RsvpHop hop() {
        return require(RsvpHop.class);
    }
}
