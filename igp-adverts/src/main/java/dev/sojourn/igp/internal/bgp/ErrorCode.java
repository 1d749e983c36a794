package dev.sojourn.igp.internal.bgp;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Locale;
import java.util.stream.Stream;

/** The code and subcode of a NOTIFICATION (RFC 4271 section 4.5; RFC 5492 section 5 for the capability). */
enum ErrorCode {
    NOT_SYNCHRONIZED(1, 1),
    BAD_LENGTH(1, 2),
    BAD_TYPE(1, 3),
    MALFORMED_OPEN(2, 0),
    UNSUPPORTED_VERSION(2, 1),
    BAD_PEER_AS(2, 2),
    BAD_IDENTIFIER(2, 3),
    UNSUPPORTED_PARAMETER(2, 4),
    UNACCEPTABLE_HOLD_TIME(2, 6),
    UNSUPPORTED_CAPABILITY(2, 7),
    MALFORMED_ATTRIBUTE_LIST(3, 1),
    UNRECOGNIZED_WELL_KNOWN_ATTRIBUTE(3, 2),
    OPTIONAL_ATTRIBUTE_ERROR(3, 9),
    INVALID_NETWORK_FIELD(3, 10),
    HOLD_TIMER_EXPIRED(4, 0),
    UNEXPECTED_MESSAGE(5, 0),
    TOO_MANY_ROUTES(6, 1),
    ADMINISTRATIVE_SHUTDOWN(6, 2),
    PEER_DECONFIGURED(6, 3),
    CONFIGURATION_CHANGE(6, 6),
    CONNECTION_COLLISION(6, 7);

    private final int code;
    private final int subcode;

    ErrorCode(int code, int subcode) {
        this.code = code;
        this.subcode = subcode;
    }

    /** Words for a received NOTIFICATION. Its data is left out: it may be any text. */
    static String describe(ByteBuf notification) {
        int code = notification.getUnsignedByte(0);
        int subcode = notification.getUnsignedByte(1);
        return Stream.of(values())
                .filter(known -> known.code == code && known.subcode == subcode)
                .findFirst()
                .map(ErrorCode::toString)
                .orElse("error " + code + "/" + subcode);
    }

    ByteBuf notification(ByteBuf data) {
        return MessageType.NOTIFICATION.frame(
                Unpooled.buffer().writeByte(code).writeByte(subcode).writeBytes(data));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ') + " (" + code + "/" + subcode + ")";
    }
}
