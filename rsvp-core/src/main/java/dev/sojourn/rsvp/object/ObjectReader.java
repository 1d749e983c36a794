package dev.sojourn.rsvp.object;

import dev.sojourn.rsvp.internal.wire.WireReader;
import java.util.Optional;

/** Frames one object and hands its contents to the record for its class and C-Type. */
final class ObjectReader {
    private ObjectReader() {}

    static RsvpObject read(WireReader in, boolean nested) throws MalformedObjectException {
        Wire.check(in.readableBytes() >= RsvpObject.HEADER_LENGTH, "an object header is cut short");
        int length = in.readUnsignedShort();
        int classNum = in.readUnsignedByte();
        int cType = in.readUnsignedByte();
        int bodyLength = length - RsvpObject.HEADER_LENGTH;
        if (bodyLength < 0 || bodyLength % 4 != 0 || bodyLength > in.readableBytes()) {
            throw malformed(classNum, cType, "its length of " + length + " is impossible");
        }
        WireReader body = in.readSlice(bodyLength);
        ObjectClass objectClass = ObjectClass.of(classNum).orElse(null);
        // A REVERSE_LSP within another means nothing, and following it would let a peer fill the stack.
        if (objectClass == null
                || !understands(objectClass, cType)
                || (nested && objectClass == ObjectClass.REVERSE_LSP)) {
            return new UnknownObject(classNum, cType, Octets.readAll(body));
        }
        try {
            RsvpObject object = readBody(objectClass, cType, body);
            Wire.end(body);
            return object;
        } catch (MalformedObjectException e) {
            String reason = String.valueOf(e.getMessage());
            RsvpError error = errorFor(objectClass).orElseThrow(() -> malformed(classNum, cType, reason));
            return new InvalidObject(classNum, cType, Octets.readAll(body.rewind()), error, reason);
        }
    }

    private static boolean understands(ObjectClass objectClass, int cType) {
        return switch (objectClass) {
            case SESSION, SENDER_TEMPLATE, FILTER_SPEC -> cType == 7 || cType == 8;
            case RSVP_HOP, ERROR_SPEC, ASSOCIATION -> cType >= 1 && cType <= 4;
            case RESV_CONFIRM, HELLO, MESSAGE_ID_ACK -> cType == 1 || cType == 2;
            case FLOWSPEC, SENDER_TSPEC, ADSPEC -> cType == 2;
            case SESSION_ATTRIBUTE -> cType == 1 || cType == 7;
            default -> cType == 1;
        };
    }

    private static RsvpObject readBody(ObjectClass objectClass, int cType, WireReader in)
            throws MalformedObjectException {
        return switch (objectClass) {
            case SESSION -> Session.read(cType, in);
            case RSVP_HOP -> RsvpHop.read(cType, in);
            case INTEGRITY -> Integrity.read(in);
            case TIME_VALUES -> TimeValues.read(in);
            case ERROR_SPEC -> ErrorSpec.read(cType, in);
            case STYLE -> Style.read(in);
            case FLOWSPEC -> Flowspec.read(in);
            case FILTER_SPEC -> FilterSpec.read(cType, in);
            case SENDER_TEMPLATE -> SenderTemplate.read(cType, in);
            case SENDER_TSPEC -> SenderTspec.read(in);
            case ADSPEC -> Adspec.read(in);
            case POLICY_DATA -> new PolicyData(Octets.readAll(in));
            case RESV_CONFIRM -> new ResvConfirm(Wire.readAddress(in, cType == 2));
            case LABEL -> new LabelObject(Wire.readLabel(in));
            case LABEL_REQUEST -> LabelRequest.read(in);
            case EXPLICIT_ROUTE -> ExplicitRoute.read(in);
            case RECORD_ROUTE -> RecordRoute.read(in);
            case HELLO -> Hello.read(cType, in);
            case MESSAGE_ID -> MessageId.read(in);
            case MESSAGE_ID_ACK -> MessageIdAck.read(cType, in);
            case MESSAGE_ID_LIST -> MessageIdList.read(in);
            case RECOVERY_LABEL -> new RecoveryLabel(Wire.readLabel(in));
            case CHALLENGE -> Challenge.read(in);
            case LSP_REQUIRED_ATTRIBUTES -> new LspRequiredAttributes(AttributeTlvs.read(in));
            case RESTART_CAP -> RestartCap.read(in);
            case CAPABILITY -> new Capability(Wire.need(in, 4).readInt());
            case LSP_ATTRIBUTES -> new LspAttributes(AttributeTlvs.read(in));
            case ASSOCIATION -> Association.read(cType, in);
            case REVERSE_LSP -> new ReverseLsp(Wire.readAll(in, inner -> read(inner, true)));
            case SESSION_ATTRIBUTE -> SessionAttribute.read(cType, in);
        };
    }

    /** The classes whose bad contents are reported to the sender; other faults are only logged. */
    private static Optional<RsvpError> errorFor(ObjectClass objectClass) {
        return switch (objectClass) {
            case FLOWSPEC -> Optional.of(RsvpError.BAD_FLOWSPEC);
            case SENDER_TSPEC -> Optional.of(RsvpError.BAD_TSPEC);
            case ADSPEC -> Optional.of(RsvpError.BAD_ADSPEC);
            case EXPLICIT_ROUTE -> Optional.of(RsvpError.BAD_EXPLICIT_ROUTE);
            case LABEL, RECOVERY_LABEL -> Optional.of(RsvpError.UNACCEPTABLE_LABEL);
            default -> Optional.empty();
        };
    }

    private static MalformedObjectException malformed(int classNum, int cType, String reason) {
        return new MalformedObjectException(ObjectClass.nameOf(classNum) + " (C-Type " + cType + "): " + reason);
    }
}
