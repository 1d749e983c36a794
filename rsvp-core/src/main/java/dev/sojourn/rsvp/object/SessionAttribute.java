package dev.sojourn.rsvp.object;

import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * SESSION_ATTRIBUTE: C-Type 7, or with resource affinities C-Type 1 (RFC 3209 section 4.7).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * //   Exclude-any, Include-any, Include-all (C-Type 1)  //
 * +-------------+-------------+-------------+-------------+
 * |  Setup Prio | Holding Prio|    Flags    | Name Length |
 * +-------------+-------------+-------------+-------------+
 * //           Session Name, padded with zeros           //
 * +-------------+-------------+-------------+-------------+
 * </pre>
 *
 * @param setupPriority from 0, the highest, to 7
 * @param holdingPriority from 0, the highest, to 7
 * @param rawName the name as sent, so that it is forwarded unchanged whatever its encoding
 */
public record SessionAttribute(
        Optional<Affinities> affinities, int setupPriority, int holdingPriority, int flags, Octets rawName)
        implements RsvpObject {

    /** Transit nodes may repair the LSP locally. */
    public static final int LOCAL_PROTECTION_DESIRED = 0x01;

    /** Nodes should record their labels in the RRO. */
    public static final int LABEL_RECORDING_DESIRED = 0x02;

    /** The egress should answer with the SE style. */
    public static final int SE_STYLE_DESIRED = 0x04;

    /** The lowest priority. */
    public static final int LOWEST_PRIORITY = 7;

    /** The link colours that an LSP must avoid or needs (RFC 3209 section 4.7.4). */
    public record Affinities(int excludeAny, int includeAny, int includeAll) {
        /** Tells whether a link with these colours passes all three tests. */
        public boolean admits(int linkColours) {
            return (linkColours & excludeAny) == 0
                    && (includeAny == 0 || (linkColours & includeAny) != 0)
                    && (linkColours & includeAll) == includeAll;
        }
    }

    /** Checks that the fields fit. */
    public SessionAttribute {
        Wire.unsigned(setupPriority, 3, "setup priority");
        Wire.unsigned(holdingPriority, 3, "holding priority");
        Wire.u8(flags, "flags");
        Wire.u8(rawName.length(), "name length");
    }

    /** Makes the form without affinities, with the name in UTF-8. */
    public SessionAttribute(int setupPriority, int holdingPriority, int flags, String name) {
        this(
                Optional.empty(),
                setupPriority,
                holdingPriority,
                flags,
                Octets.copyOf(name.getBytes(StandardCharsets.UTF_8)));
    }

    /** Returns this object in the form with affinities. */
    public SessionAttribute withAffinities(Affinities wanted) {
        return new SessionAttribute(Optional.of(wanted), setupPriority, holdingPriority, flags, rawName);
    }

    /**
     * Returns the name without the padding that some routers count as part of it. It comes from a
     * peer and may hold control characters.
     */
    public String name() {
        int end = rawName.length();
        while (end > 0 && rawName.get(end - 1) == 0) {
            end--;
        }
        return new String(rawName.toByteArray(), 0, end, StandardCharsets.UTF_8);
    }

    /** Tells whether a flag is set. */
    public boolean has(int flag) {
        return (flags & flag) != 0;
    }

    static SessionAttribute read(int cType, WireReader in) throws MalformedObjectException {
        Optional<Affinities> affinities = cType == 1
                ? Optional.of(new Affinities(Wire.need(in, 12).readInt(), in.readInt(), in.readInt()))
                : Optional.empty();
        int setup = Wire.need(in, 4).readUnsignedByte();
        int holding = in.readUnsignedByte();
        Wire.check(setup <= LOWEST_PRIORITY && holding <= LOWEST_PRIORITY, "a priority is above 7");
        int flags = in.readUnsignedByte();
        int nameLength = in.readUnsignedByte();
        Octets name = Octets.read(Wire.need(in, nameLength), nameLength);
        in.skipBytes(in.readableBytes());
        return new SessionAttribute(affinities, setup, holding, flags, name);
    }

    @Override
    public int classNum() {
        return ObjectClass.SESSION_ATTRIBUTE.number();
    }

    @Override
    public int cType() {
        return affinities.isPresent() ? 1 : 7;
    }

    @Override
    public int bodyLength() {
        return (affinities.isPresent() ? 16 : 4) + Wire.padded(rawName.length());
    }

    @Override
    public void writeBody(WireWriter out) {
        if (affinities.orElse(null) instanceof Affinities masks) {
            out.writeInt(masks.excludeAny()).writeInt(masks.includeAny()).writeInt(masks.includeAll());
        }
        out.writeByte(setupPriority).writeByte(holdingPriority).writeByte(flags);
        Wire.writePadded(out.writeByte(rawName.length()), rawName);
    }
}
