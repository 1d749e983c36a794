package dev.sojourn.rsvp.object;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;

/** FILTER_SPEC of an LSP tunnel, laid out as {@link SenderTemplate} (RFC 3209 section 4.6.3). */
public record FilterSpec(IpAddress sender, int lspId) implements RsvpObject {
    /** Checks that the fields fit. */
    public FilterSpec {
        Wire.u16(lspId, "LSP ID");
    }

    static FilterSpec read(int cType, WireReader in) throws MalformedObjectException {
        return SenderTemplate.read(cType, in).toFilterSpec();
    }

    /** Returns the SENDER_TEMPLATE of the Path that this filter selects. */
    public SenderTemplate toSenderTemplate() {
        return new SenderTemplate(sender, lspId);
    }

    @Override
    public int classNum() {
        return ObjectClass.FILTER_SPEC.number();
    }

    @Override
    public int cType() {
        return Wire.cType(sender, 7);
    }

    @Override
    public int bodyLength() {
        return sender.length() + 4;
    }

    @Override
    public void writeBody(WireWriter out) {
        toSenderTemplate().writeBody(out);
    }
}
