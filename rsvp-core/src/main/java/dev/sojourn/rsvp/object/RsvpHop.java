package dev.sojourn.rsvp.object;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.wire.WireReader;
import dev.sojourn.rsvp.internal.wire.WireWriter;
import java.util.List;
import java.util.Optional;

/**
 * RSVP_HOP: C-Types 1 and 2 (RFC 2205 appendix A.2), or with TLVs the IF_ID forms 3 and 4 (RFC 3473
 * section 8.1.1).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * //             Next or previous hop address            //
 * +-------------+-------------+-------------+-------------+
 * |                Logical Interface Handle               |
 * +-------------+-------------+-------------+-------------+
 * //                  TLVs (IF_ID only)                  //
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public record RsvpHop(IpAddress address, int handle, List<InterfaceId> interfaceIds) implements RsvpObject {

    /** Copies the list. */
    public RsvpHop {
        interfaceIds = List.copyOf(interfaceIds);
    }

    /** Makes the plain form. */
    public RsvpHop(IpAddress address, int handle) {
        this(address, handle, List.of());
    }

    static RsvpHop read(int cType, WireReader in) throws MalformedObjectException {
        IpAddress address = Wire.readAddress(in, cType % 2 == 0);
        return new RsvpHop(address, Wire.need(in, 4).readInt(), InterfaceIds.read(cType, in));
    }

    /** Returns the unnumbered interface that the sender names, if any (RFC 3477 section 4.1). */
    public Optional<InterfaceId.Unnumbered> unnumbered() {
        for (InterfaceId id : interfaceIds) {
            if (id instanceof InterfaceId.Unnumbered unnumbered) {
                return Optional.of(unnumbered);
            }
        }
        return Optional.empty();
    }

    @Override
    public int classNum() {
        return ObjectClass.RSVP_HOP.number();
    }

    @Override
    public int cType() {
        return InterfaceIds.cType(address, interfaceIds);
    }

    @Override
    public int bodyLength() {
        return address.length() + 4 + InterfaceIds.length(interfaceIds);
    }

    @Override
    public void writeBody(WireWriter out) {
        out.writeAddress(address);
        out.writeInt(handle);
        for (InterfaceId id : interfaceIds) {
            id.write(out);
        }
    }
}
