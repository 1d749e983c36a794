package dev.sojourn.rsvp.object;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;
import java.util.List;

/**
 * EXPLICIT_ROUTE, the ERO: the hops still to be visited (RFC 3209 section 4.3).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * //                     Sub-objects                     //
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public record ExplicitRoute(List<ExplicitHop> hops) implements RsvpObject {
    private static final int LOOSE = 0x80;

    /** Copies the list. */
    public ExplicitRoute {
        hops = List.copyOf(hops);
    }

    static ExplicitRoute read(WireReader in) throws MalformedObjectException {
        return new ExplicitRoute(Wire.readAll(in, ExplicitRoute::readHop));
    }

    private static ExplicitHop readHop(WireReader route) throws MalformedObjectException {
        int first = route.readUnsignedByte();
        boolean loose = (first & LOOSE) != 0;
        int type = first & ~LOOSE;
        WireReader in = Wire.subobjectContents(route);
        ExplicitHop hop = switch (type) {
            case 1, 2 -> readPrefix(loose, Wire.readAddress(in, type == 2), in);
            case ExplicitHop.Unnumbered.TYPE ->
                new ExplicitHop.Unnumbered(
                        loose, Wire.readIpv4(Wire.need(in, 10).skipBytes(2)), in.readInt());
            case ExplicitHop.AutonomousSystem.TYPE -> new ExplicitHop.AutonomousSystem(loose, in.readUnsignedShort());
            default -> new ExplicitHop.Unknown(loose, type, Octets.readAll(in));
        };
        Wire.end(in);
        return hop;
    }

    private static ExplicitHop readPrefix(boolean loose, IpAddress address, WireReader in)
            throws MalformedObjectException {
        int prefixLength = Wire.need(in, 2).readUnsignedShort() >> 8;
        Wire.check(prefixLength <= 8 * address.length(), "a prefix is longer than its address");
        return new ExplicitHop.Prefix(loose, address, prefixLength);
    }

    @Override
    public int bodyLength() {
        int length = 0;
        for (ExplicitHop hop : hops) {
            length += hop.length();
        }
        return length;
    }

    @Override
    public int classNum() {
        return ObjectClass.EXPLICIT_ROUTE.number();
    }

    @Override
    public int cType() {
        return 1;
    }

    @Override
    public void writeBody(WireWriter out) {
        for (ExplicitHop hop : hops) {
            out.writeByte(hop.loose() ? LOOSE | hop.type() : hop.type()).writeByte(hop.length());
            switch (hop) {
                case ExplicitHop.Prefix prefix -> {
                    out.writeAddress(prefix.address());
                    out.writeByte(prefix.prefixLength()).writeByte(0);
                }
                case ExplicitHop.Unnumbered link -> {
                    out.writeShort(0).writeAddress(link.routerId());
                    out.writeInt(link.interfaceId());
                }
                case ExplicitHop.AutonomousSystem system -> out.writeShort(system.number());
                case ExplicitHop.Unknown unknown -> unknown.contents().write(out);
            }
        }
    }
}
