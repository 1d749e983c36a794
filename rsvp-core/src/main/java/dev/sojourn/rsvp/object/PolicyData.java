package dev.sojourn.rsvp.object;

import dev.sojourn.rsvp.internal.wire.WireWriter;

/** POLICY_DATA, which a node without policy control passes on unread (RFC 2750 section 4). */
public record PolicyData(Octets body) implements RsvpObject {
    /** Checks that the contents fill whole words. */
    public PolicyData {
        Wire.wholeWords(body.length(), "POLICY_DATA");
    }

    @Override
    public int classNum() {
        return ObjectClass.POLICY_DATA.number();
    }

    @Override
    public int cType() {
        return 1;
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
