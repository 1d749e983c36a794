package dev.sojourn.rsvp.object;

import dev.sojourn.rsvp.internal.wire.WireWriter;

/**
 * An object of a class or C-Type that is not understood, with its contents as received. The
 * sessions and senders of IntServ (RFC 2205) and P2MP (RFC 4875) arrive as such objects.
 */
public record UnknownObject(int classNum, int cType, Octets body) implements RsvpObject {
    private static final int NULL_CLASS = 0;

    /** What RFC 2205 section 3.10 tells a node to do with the object. */
    public enum Handling {
        /** Refuse the whole message with {@link UnknownObject#error()}. */
        REJECT,
        /** Neither forward the object nor report it. */
        IGNORE,
        /** Pass it on, unexamined, in the messages that result from this one. */
        FORWARD
    }

    /** Checks that the fields fit. */
    public UnknownObject {
        Wire.u8(classNum, "Class-Num");
        Wire.u8(cType, "C-Type");
        Wire.wholeWords(body.length(), "an object");
    }

    /** Returns the handling that the Class-Num calls for. */
    public Handling handling() {
        if (classNum == NULL_CLASS) {
            // RFC 2205 section 3.1.2: a NULL object may stand anywhere and is ignored.
            return Handling.IGNORE;
        }
        if (classNum < 0x80 || ObjectClass.of(classNum).isPresent()) {
            return Handling.REJECT;
        }
        return classNum < 0xc0 ? Handling.IGNORE : Handling.FORWARD;
    }

    /** Returns "Unknown object class" or "Unknown object C-Type" for this object. */
    public RsvpError error() {
        return ObjectClass.of(classNum).isPresent()
                ? RsvpError.unknownCType(classNum, cType)
                : RsvpError.unknownClass(classNum, cType);
    }

    @Override
    public int bodyLength() {
        return body.length();
    }

    @Override
    public void writeBody(WireWriter out) {
        body.write(out);
    }
}
