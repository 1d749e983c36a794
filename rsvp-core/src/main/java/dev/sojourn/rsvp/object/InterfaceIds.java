package dev.sojourn.rsvp.object;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.wire.WireReader;
import java.util.List;

/** The list of TLVs that ends an IF_ID RSVP_HOP or ERROR_SPEC. */
final class InterfaceIds {
    private InterfaceIds() {}

    /** C-Types 1 and 2 have no TLVs; 3 and 4 are their IF_ID forms (RFC 3473 section 8). */
    static List<InterfaceId> read(int cType, WireReader in) throws MalformedObjectException {
        return cType <= 2 ? List.of() : Wire.readAll(in, InterfaceIds::readOne);
    }

    static int cType(IpAddress address, List<InterfaceId> ids) {
        return Wire.cType(address, ids.isEmpty() ? 1 : 3);
    }

    static int length(List<InterfaceId> ids) {
        int length = 0;
        for (InterfaceId id : ids) {
            length += id.length();
        }
        return length;
    }

    private static InterfaceId readOne(WireReader in) throws MalformedObjectException {
        int type = Wire.need(in, 2).readUnsignedShort();
        WireReader value = Wire.tlvValue(in);
        InterfaceId id = switch (type) {
            case 1, 2 -> new InterfaceId.Address(Wire.readAddress(value, type == 2));
            case 3 -> new InterfaceId.Unnumbered(Wire.readIpv4(Wire.need(value, 8)), value.readInt());
            default -> new InterfaceId.Unknown(type, Octets.readAll(value));
        };
        Wire.end(value);
        return id;
    }
}
