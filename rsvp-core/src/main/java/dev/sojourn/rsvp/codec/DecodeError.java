package dev.sojourn.rsvp.codec;

import dev.sojourn.rsvp.message.MessageType;
import dev.sojourn.rsvp.object.ObjectClass;
import dev.sojourn.rsvp.object.RsvpError;

/**
 * Why bytes are not an RSVP message. RFC 2205 appendix B has these faults logged, not answered; the
 * faults that are answered come as a message's {@link RsvpMessage#refusal() refusal}.
 */
public sealed interface DecodeError extends DecodeResult {
    /** Returns one line that says what is wrong. It holds no text from the wire. */
    String text();

    /** Returns the RSVP error that stands for this fault. */
    default RsvpError error() {
        return RsvpError.SYSTEM_ERROR;
    }

    /** Fewer octets arrived than the message needs. */
    record Truncated(int needed, int available) implements DecodeError {
        @Override
        public String text() {
            return "the message needs " + needed + " octets but has " + available;
        }
    }

    /** The version is not 1. */
    record BadVersion(int version) implements DecodeError {
        @Override
        public String text() {
            return "RSVP version " + version + " is not supported";
        }
    }

    /** The RSVP Length is impossible, or less than what arrived. */
    record BadLength(int declared, int available) implements DecodeError {
        @Override
        public String text() {
            return "the RSVP Length of " + declared + " is wrong for " + available + " octets";
        }
    }

    /** The checksum is neither right nor zero. */
    record BadChecksum(int received, int computed) implements DecodeError {
        @Override
        public String text() {
            return String.format("the checksum is 0x%04x but should be 0x%04x", received, computed);
        }
    }

    /** The Msg Type is not one of {@link MessageType}. */
    record UnknownMessageType(int type) implements DecodeError {
        @Override
        public String text() {
            return "message type " + type + " is unknown";
        }
    }

    /** The object that begins {@code offset} octets into the message cannot be read. */
    record MalformedObject(int offset, String reason) implements DecodeError {
        @Override
        public String text() {
            return "bad object at offset " + offset + ": " + reason;
        }
    }

    /** The sub-message that begins {@code offset} octets into a Bundle cannot stand there. */
    record MalformedBundle(int offset, String reason) implements DecodeError {
        @Override
        public String text() {
            return "bad sub-message at offset " + offset + ": " + reason;
        }
    }

    /** The message lacks an object that its type needs. */
    record MissingObject(MessageType type, ObjectClass objectClass) implements DecodeError {
        @Override
        public String text() {
            return type.text() + " has no " + objectClass;
        }
    }

    /** An object without which the message cannot even be answered has an unknown C-Type. */
    record UnknownCType(ObjectClass objectClass, int cType) implements DecodeError {
        @Override
        public String text() {
            return objectClass + " has the unknown C-Type " + cType;
        }

        @Override
        public RsvpError error() {
            return RsvpError.unknownCType(objectClass.number(), cType);
        }
    }
}
