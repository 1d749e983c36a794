package dev.sojourn.rsvp.object;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;
import java.util.Optional;

/**
 * ASSOCIATION: C-Types 1 and 2 (RFC 4872 section 16.1), or the extended forms 3 and 4 (RFC 6780
 * section 4.1). LSPs are associated when these objects are equal.
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * |      Association Type     |       Association ID      |
 * +-------------+-------------+-------------+-------------+
 * //                  Association Source                 //
 * +-------------+-------------+-------------+-------------+
 * |          Global Association Source (extended)         |
 * +-------------+-------------+-------------+-------------+
 * //          Extended Association ID (extended)         //
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public record Association(int type, int id, IpAddress source, Optional<Extended> extended) implements RsvpObject {

    /** A bidirectional pair that is configured at both ends (RFC 7551 section 4.2). */
    public static final int DOUBLE_SIDED_BIDIRECTIONAL = 3;

    /** A bidirectional pair whose reverse LSP the egress starts (RFC 7551 section 4.2). */
    public static final int SINGLE_SIDED_BIDIRECTIONAL = 4;

    /** The fields that only the extended forms have. */
    public record Extended(int globalSource, Octets id) {
        /** Checks that the identifier fills whole words. */
        public Extended {
            Wire.wholeWords(id.length(), "the extended association ID");
        }
    }

    /** Checks that the fields fit. */
    public Association {
        Wire.u16(type, "association type");
        Wire.u16(id, "association ID");
    }

    /** Makes the plain form. */
    public Association(int type, int id, IpAddress source) {
        this(type, id, source, Optional.empty());
    }

    static Association read(int cType, WireReader in) throws MalformedObjectException {
        int type = Wire.need(in, 4).readUnsignedShort();
        int id = in.readUnsignedShort();
        IpAddress source = Wire.readAddress(in, cType % 2 == 0);
        if (cType <= 2) {
            return new Association(type, id, source);
        }
        Extended extended = new Extended(Wire.need(in, 4).readInt(), Octets.readAll(in));
        return new Association(type, id, source, Optional.of(extended));
    }

    @Override
    public int classNum() {
        return ObjectClass.ASSOCIATION.number();
    }

    @Override
    public int cType() {
        return Wire.cType(source, extended.isPresent() ? 3 : 1);
    }

    @Override
    public int bodyLength() {
        return 4 + source.length() + extended.map(e -> 4 + e.id().length()).orElse(0);
    }

    @Override
    public void writeBody(WireWriter out) {
        out.writeShort(type).writeShort(id).writeAddress(source);
        extended.ifPresent(e -> e.id().write(out.writeInt(e.globalSource())));
    }
}
