package dev.sojourn.rsvp.object;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;
import org.jspecify.annotations.Nullable;

/**
 * SENDER_TEMPLATE of an LSP tunnel: C-Type 7 for IPv4, 8 for IPv6 (RFC 3209 section 4.6.2).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * //                Tunnel sender address                //
 * +-------------+-------------+-------------+-------------+
 * |        MUST be zero       |           LSP ID          |
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public record SenderTemplate(IpAddress sender, int lspId) implements RsvpObject {
    /** Checks that the fields fit. */
    public SenderTemplate {
        Wire.u16(lspId, "LSP ID");
    }

    static SenderTemplate read(int cType, WireReader in) throws MalformedObjectException {
        IpAddress sender = Wire.readAddress(in, cType == 8);
        return new SenderTemplate(sender, Wire.need(in, 4).skipBytes(2).readUnsignedShort());
    }

    /** Returns the FILTER_SPEC that names this sender in a Resv. */
    public FilterSpec toFilterSpec() {
        return new FilterSpec(sender, lspId);
    }

    @Override
    public int classNum() {
        return ObjectClass.SENDER_TEMPLATE.number();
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
        out.writeAddress(sender);
        out.writeInt(lspId);
    }

    // Written out for the hot path: the generated ones are slow until they are fully optimized.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SenderTemplate that && lspId == that.lspId && sender.equals(that.sender);
    }

    @Override
    public int hashCode() {
        return 31 * sender.hashCode() + lspId;
    }
}
