package dev.sojourn.rsvp.internal.echo;

import static dev.sojourn.rsvp.internal.echo.MalformedEchoException.require;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.Ipv6Address;
import dev.sojourn.rsvp.object.SenderTemplate;
import dev.sojourn.rsvp.object.Session;
import io.netty.buffer.ByteBuf;
import java.util.Optional;

/**
 * An RSVP LSP in a Target FEC Stack (RFC 8029 sections 3.2.3 and 3.2.4).
 *
 * <pre>
 * | endpoint | zero (16) | tunnel ID (16) | extended tunnel ID | sender | zero (16) | LSP ID (16) |
 * </pre>
 */
public record RsvpFec(Session session, SenderTemplate sender) {
    private static final int IPV4 = 3;
    private static final int IPV6 = 4;

    /** The LSP that a sub-TLV names; empty for the FECs of other protocols. */
    static Optional<RsvpFec> read(EchoTlv fec) throws MalformedEchoException {
        if (fec.type() != IPV4 && fec.type() != IPV6) {
            return Optional.empty();
        }
        boolean ipv6 = fec.type() == IPV6;
        ByteBuf in = fec.value().asByteBuf();
        require(in.readableBytes() == (ipv6 ? 56 : 20), "an RSVP FEC has the wrong length");
        Session session = new Session(address(in, ipv6), in.skipBytes(2).readUnsignedShort(), address(in, ipv6));
        return Optional.of(new RsvpFec(
                session, new SenderTemplate(address(in, ipv6), in.skipBytes(2).readUnsignedShort())));
    }

    static IpAddress address(ByteBuf in, boolean ipv6) {
        return ipv6 ? Ipv6Address.read(in) : Ipv4Address.read(in);
    }

    /** A Target FEC Stack of this LSP alone. */
    EchoTlv toStack() {
        EchoTlv fec = EchoTlv.of(session.endpoint() instanceof Ipv6Address ? IPV6 : IPV4, out -> {
            session.endpoint().write(out);
            out.writeInt(session.tunnelId());
            session.extendedTunnelId().write(out);
            sender.sender().write(out);
            out.writeInt(sender.lspId());
        });
        return EchoTlv.of(EchoTlv.TARGET_FEC_STACK, fec::write);
    }
}
