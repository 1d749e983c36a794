package dev.sojourn.rsvp.object;

import dev.sojourn.rsvp.internal.wire.WireWriter;

/**
 * An object of a known class and C-Type whose contents are wrong in a way that RSVP reports to the
 * sender, such as a broken EXPLICIT_ROUTE. It keeps its contents so that the error can quote them.
 *
 * @param error what to answer
 * @param reason what is wrong, for people
 */
public record InvalidObject(int classNum, int cType, Octets body, RsvpError error, String reason)
        implements RsvpObject {

    /** Checks that the fields fit. */
    public InvalidObject {
        Wire.u8(classNum, "Class-Num");
        Wire.u8(cType, "C-Type");
        Wire.wholeWords(body.length(), "an object");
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
