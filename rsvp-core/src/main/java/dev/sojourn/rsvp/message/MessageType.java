package dev.sojourn.rsvp.message;

import static dev.sojourn.rsvp.object.ObjectClass.CHALLENGE;
import static dev.sojourn.rsvp.object.ObjectClass.ERROR_SPEC;
import static dev.sojourn.rsvp.object.ObjectClass.MESSAGE_ID_ACK;
import static dev.sojourn.rsvp.object.ObjectClass.MESSAGE_ID_LIST;
import static dev.sojourn.rsvp.object.ObjectClass.RESV_CONFIRM;
import static dev.sojourn.rsvp.object.ObjectClass.RSVP_HOP;
import static dev.sojourn.rsvp.object.ObjectClass.SENDER_TEMPLATE;
import static dev.sojourn.rsvp.object.ObjectClass.SENDER_TSPEC;
import static dev.sojourn.rsvp.object.ObjectClass.SESSION;
import static dev.sojourn.rsvp.object.ObjectClass.STYLE;
import static dev.sojourn.rsvp.object.ObjectClass.TIME_VALUES;

import com.google.common.collect.ImmutableList;
import dev.sojourn.rsvp.object.ObjectClass;
import dev.sojourn.rsvp.object.RsvpObject;
import java.util.List;
import java.util.Optional;

/** The message types, each with the object classes that it cannot do without. */
public enum MessageType {
    PATH(1, "Path", SESSION, RSVP_HOP, TIME_VALUES, SENDER_TEMPLATE, SENDER_TSPEC),
    RESV(2, "Resv", SESSION, RSVP_HOP, TIME_VALUES, STYLE),
    PATH_ERR(3, "PathErr", SESSION, ERROR_SPEC),
    RESV_ERR(4, "ResvErr", SESSION, RSVP_HOP, ERROR_SPEC, STYLE),
    PATH_TEAR(5, "PathTear", SESSION, RSVP_HOP),
    RESV_TEAR(6, "ResvTear", SESSION, RSVP_HOP, STYLE),
    RESV_CONF(7, "ResvConf", SESSION, ERROR_SPEC, RESV_CONFIRM, STYLE),
    RESV_TEAR_CONF(10, "ResvTearConf"),
    BUNDLE(12, "Bundle"),
    ACK(13, "Ack", MESSAGE_ID_ACK),
    SREFRESH(15, "Srefresh", MESSAGE_ID_LIST),
    HELLO(20, "Hello", ObjectClass.HELLO),
    NOTIFY(21, "Notify"),
    INTEGRITY_CHALLENGE(25, "IntegrityChallenge", CHALLENGE),
    INTEGRITY_RESPONSE(26, "IntegrityResponse", CHALLENGE),
    RECOVERY_PATH(30, "RecoveryPath");

    private static final List<MessageType> ALL = List.of(values());

    private final int number;
    private final String text;
    private final ImmutableList<ObjectClass> required;

    MessageType(int number, String text, ObjectClass... required) {
        this.number = number;
        this.text = text;
        this.required = ImmutableList.copyOf(required);
    }

    /** Returns the type with this number, if there is one. */
    public static Optional<MessageType> of(int number) {
        for (MessageType type : ALL) {
            if (type.number == number) {
                return Optional.of(type);
            }
        }
        return Optional.empty();
    }

    /** Returns the Msg Type of the common header. */
    public int number() {
        return number;
    }

    /** Returns the name as the RFCs spell it, such as "PathErr". */
    public String text() {
        return text;
    }

    /** Returns the classes of which a message of this type must have an object. */
    public List<ObjectClass> requiredClasses() {
        return required;
    }

    /** Returns a message of this type; a Bundle made so has no sub-messages. */
    public RsvpMessage create(MessageHeader header, List<RsvpObject> objects) {
        return switch (this) {
            case PATH -> new PathMessage(header, objects);
            case RESV -> new ResvMessage(header, objects);
            case PATH_ERR -> new PathErrMessage(header, objects);
            case RESV_ERR -> new ResvErrMessage(header, objects);
            case PATH_TEAR -> new PathTearMessage(header, objects);
            case RESV_TEAR -> new ResvTearMessage(header, objects);
            case RESV_CONF -> new ResvConfMessage(header, objects);
            case BUNDLE -> new BundleMessage(header, objects, List.of());
            case ACK -> new AckMessage(header, objects);
            case SREFRESH -> new SrefreshMessage(header, objects);
            case HELLO -> new HelloMessage(header, objects);
            case INTEGRITY_CHALLENGE -> new IntegrityChallengeMessage(header, objects);
            case INTEGRITY_RESPONSE -> new IntegrityResponseMessage(header, objects);
            case RESV_TEAR_CONF, NOTIFY, RECOVERY_PATH -> new OtherMessage(this, header, objects);
        };
    }
}
