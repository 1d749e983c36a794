package dev.sojourn.rsvp.object;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;
import org.jspecify.annotations.Nullable;

/**
 * SESSION of an LSP tunnel: C-Type 7 for IPv4, 8 for IPv6 (RFC 3209 section 4.6.1).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * //               Tunnel end point address              //
 * +-------------+-------------+-------------+-------------+
 * |        MUST be zero       |         Tunnel ID         |
 * +-------------+-------------+-------------+-------------+
 * //                  Extended Tunnel ID                 //
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public record Session(IpAddress endpoint, int tunnelId, IpAddress extendedTunnelId) implements RsvpObject {

    /** Checks that the fields fit and that the addresses are of one family. */
    public Session {
        Wire.u16(tunnelId, "tunnel ID");
        checkArgument(
                endpoint.sameFamily(extendedTunnelId),
                "end point %s and extended tunnel ID %s are of different families",
                endpoint,
                extendedTunnelId);
    }

    static Session read(int cType, WireReader in) throws MalformedObjectException {
        IpAddress endpoint = Wire.readAddress(in, cType == 8);
        int tunnelId = Wire.need(in, 4).skipBytes(2).readUnsignedShort();
        return new Session(endpoint, tunnelId, Wire.readAddress(in, cType == 8));
    }

    @Override
    public int classNum() {
        return ObjectClass.SESSION.number();
    }

    @Override
    public int cType() {
        return Wire.cType(endpoint, 7);
    }

    @Override
    public int bodyLength() {
        return 2 * endpoint.length() + 4;
    }

    @Override
    public void writeBody(WireWriter out) {
        out.writeAddress(endpoint);
        out.writeInt(tunnelId);
        out.writeAddress(extendedTunnelId);
    }

    // Written out for the hot path: the generated ones are slow until they are fully optimized.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Session that
                && tunnelId == that.tunnelId
                && endpoint.equals(that.endpoint)
                && extendedTunnelId.equals(that.extendedTunnelId);
    }

    @Override
    public int hashCode() {
        return 31 * (31 * endpoint.hashCode() + tunnelId) + extendedTunnelId.hashCode();
    }
}
