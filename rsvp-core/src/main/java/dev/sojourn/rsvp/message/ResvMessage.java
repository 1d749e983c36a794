package dev.sojourn.rsvp.message;

import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.ObjectClass;
import dev.sojourn.rsvp.object.RsvpHop;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.TimeValues;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Resv (RFC 3209 section 3.2).
 *
 * <pre>
 * SESSION RSVP_HOP TIME_VALUES [RESV_CONFIRM] [POLICY_DATA] STYLE flow descriptors
 * </pre>
 */
public record ResvMessage(MessageHeader header, List<RsvpObject> objects) implements ReservationMessage {
    /** Copies the list. */
    public ResvMessage {
        objects = ObjectList.of(objects);
    }

    /** Makes a message with the default header. */
    public ResvMessage(List<RsvpObject> objects) {
        this(MessageHeader.DEFAULT, objects);
    }

    @Override
    public MessageType type() {
        return MessageType.RESV;
    }

    /** Returns the next hop. */
    public RsvpHop hop() {
        return require(RsvpHop.class);
    }

    /** Returns the TIME_VALUES. */
    public TimeValues timeValues() {
        return require(TimeValues.class);
    }

    /**
     * Returns the ResvErr that refuses this whole Resv. It quotes the session, style, flowspecs and
     * filters as they came, so it serves for a Resv that has a {@link #refusal()} too.
     *
     * @param hop the node that sends the ResvErr
     */
    public ResvErrMessage errorReply(RsvpHop hop, ErrorSpec error) {
        List<RsvpObject> reply = new ArrayList<>();
        ObjectList.quote(this, reply, ObjectClass.SESSION);
        reply.add(hop);
        reply.add(error);
        ObjectList.quote(this, reply, ObjectClass.STYLE);
        for (RsvpObject object : objects) {
            if (object.is(ObjectClass.FLOWSPEC) || object.is(ObjectClass.FILTER_SPEC)) {
                reply.add(object);
            }
        }
        return new ResvErrMessage(reply);
    }

    /**
     * Returns a Resv for each FILTER_SPEC, with the objects that concern it, understood or not. The
     * descriptors of the FF style stand or fall alone (RFC 2205 section 3.1.8).
     */
    public Stream<ResvMessage> perSender() {
        List<RsvpObject> common = new ArrayList<>();
        List<List<RsvpObject>> parts = new ArrayList<>();
        List<RsvpObject> flowspec = List.of();
        for (RsvpObject object : objects) {
            if (object.is(ObjectClass.FLOWSPEC)) {
                flowspec = List.of(object);
            } else if (object.is(ObjectClass.FILTER_SPEC)) {
                parts.add(new ArrayList<>(flowspec));
                parts.getLast().add(object);
            } else if (parts.isEmpty() || isCommon(object)) {
                common.add(object);
            } else {
                parts.getLast().add(object);
            }
        }
        return parts.stream()
                .map(part -> new ResvMessage(
                        header, Stream.concat(common.stream(), part.stream()).toList()));
    }

    private boolean isCommon(RsvpObject object) {
        return type().requiredClasses().stream().anyMatch(object::is);
    }
}
