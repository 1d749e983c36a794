package dev.sojourn.rsvp.object;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The object classes that this library understands, by Class-Num. */
public enum ObjectClass {
    SESSION(1),
    RSVP_HOP(3),
    INTEGRITY(4),
    TIME_VALUES(5),
    ERROR_SPEC(6),
    STYLE(8),
    FLOWSPEC(9),
    FILTER_SPEC(10),
    SENDER_TEMPLATE(11),
    SENDER_TSPEC(12),
    ADSPEC(13),
    POLICY_DATA(14),
    RESV_CONFIRM(15),
    LABEL(16),
    LABEL_REQUEST(19),
    EXPLICIT_ROUTE(20),
    RECORD_ROUTE(21),
    HELLO(22),
    MESSAGE_ID(23),
    MESSAGE_ID_ACK(24),
    MESSAGE_ID_LIST(25),
    RECOVERY_LABEL(34),
    CHALLENGE(64),
    LSP_REQUIRED_ATTRIBUTES(67),
    RESTART_CAP(131),
    CAPABILITY(134),
    LSP_ATTRIBUTES(197),
    ASSOCIATION(199),
    REVERSE_LSP(203),
    SESSION_ATTRIBUTE(207);

    private static final @Nullable ObjectClass[] BY_NUMBER = new ObjectClass[256];

    static {
        for (ObjectClass objectClass : values()) {
            BY_NUMBER[objectClass.number] = objectClass;
        }
    }

    private final int number;

    ObjectClass(int number) {
        this.number = number;
    }

    /** Returns the Class-Num. */
    public int number() {
        return number;
    }

    /** Returns the class with this Class-Num, if it is one that is understood. */
    public static Optional<ObjectClass> of(int number) {
        return Optional.ofNullable(BY_NUMBER[Wire.u8(number, "Class-Num")]);
    }

    /** Returns the RFC's name for a Class-Num, or "class N" for one that is not understood. */
    public static String nameOf(int number) {
        return of(number).map(ObjectClass::name).orElse("class " + number);
    }
}
