package dev.sojourn.rsvp.message;

import dev.sojourn.rsvp.object.Adspec;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.ExplicitRoute;
import dev.sojourn.rsvp.object.LabelRequest;
import dev.sojourn.rsvp.object.LspAttributes;
import dev.sojourn.rsvp.object.LspRequiredAttributes;
import dev.sojourn.rsvp.object.ObjectClass;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RsvpHop;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.SenderTemplate;
import dev.sojourn.rsvp.object.SenderTspec;
import dev.sojourn.rsvp.object.SessionAttribute;
import dev.sojourn.rsvp.object.TimeValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Path (RFC 3209 section 3.1, RFC 6510 section 2.1). Objects are accepted in any order, and where
 * one is repeated the first counts.
 *
 * <pre>
 * SESSION RSVP_HOP TIME_VALUES [EXPLICIT_ROUTE] LABEL_REQUEST [SESSION_ATTRIBUTE]
 * [LSP_REQUIRED_ATTRIBUTES] [LSP_ATTRIBUTES] [ASSOCIATION] [REVERSE_LSP] [POLICY_DATA]
 * SENDER_TEMPLATE SENDER_TSPEC [ADSPEC] [RECORD_ROUTE] [RECOVERY_LABEL]
 * </pre>
 */
public record PathMessage(MessageHeader header, List<RsvpObject> objects) implements SessionMessage {
    /** Copies the list. */
    public PathMessage {
        objects = ObjectList.of(objects);
    }

    /** Makes a message with the default header. */
    public PathMessage(List<RsvpObject> objects) {
        this(MessageHeader.DEFAULT, objects);
    }

    @Override
    public MessageType type() {
        return MessageType.PATH;
    }

    /** Returns the previous hop. */
    public RsvpHop hop() {
        return require(RsvpHop.class);
    }

    /** Returns the TIME_VALUES. */
    public TimeValues timeValues() {
        return require(TimeValues.class);
    }

    /** Returns the SENDER_TEMPLATE. */
    public SenderTemplate sender() {
        return require(SenderTemplate.class);
    }

    /** Returns the SENDER_TSPEC. */
    public SenderTspec tspec() {
        return require(SenderTspec.class);
    }

    /** Returns the LABEL_REQUEST, if there is one. */
    public Optional<LabelRequest> labelRequest() {
        return find(LabelRequest.class);
    }

    /** Returns the ERO, if there is one. */
    public Optional<ExplicitRoute> explicitRoute() {
        return find(ExplicitRoute.class);
    }

    /** Returns the SESSION_ATTRIBUTE, if there is one. */
    public Optional<SessionAttribute> sessionAttribute() {
        return find(SessionAttribute.class);
    }

    /** Returns the LSP_ATTRIBUTES, if there is one. */
    public Optional<LspAttributes> attributes() {
        return find(LspAttributes.class);
    }

    /** Returns the LSP_REQUIRED_ATTRIBUTES, if there is one. */
    public Optional<LspRequiredAttributes> requiredAttributes() {
        return find(LspRequiredAttributes.class);
    }

    /** Returns the ADSPEC, if there is one. */
    public Optional<Adspec> adspec() {
        return find(Adspec.class);
    }

    /** Returns the RRO, if there is one. */
    public Optional<RecordRoute> recordRoute() {
        return find(RecordRoute.class);
    }

    /**
     * Returns the PathErr that answers this Path. It quotes the session and the sender descriptor as
     * they came, so it serves for a Path that has a {@link #refusal()} too.
     */
    public PathErrMessage errorReply(ErrorSpec error) {
        List<RsvpObject> reply = new ArrayList<>();
        ObjectList.quote(this, reply, ObjectClass.SESSION);
        reply.add(error);
        ObjectList.quote(this, reply, ObjectClass.SENDER_TEMPLATE, ObjectClass.SENDER_TSPEC, ObjectClass.ADSPEC);
        return new PathErrMessage(reply);
    }
}
