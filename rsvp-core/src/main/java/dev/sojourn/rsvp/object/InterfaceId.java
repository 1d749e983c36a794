package dev.sojourn.rsvp.object;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.rsvp.internal.wire.WireWriter;

/**
 * A TLV that names an interface in an IF_ID RSVP_HOP or ERROR_SPEC (RFC 3471 section 9.1.1).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * |            Type           |           Length          |
 * +-------------+-------------+-------------+-------------+
 * //                        Value                        //
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public sealed interface InterfaceId {
    /** Returns the octets that the TLV takes, with its padding. */
    int length();

    /** Writes the TLV. */
    void write(WireWriter out);

    /** A numbered interface: type 1 for IPv4, 2 for IPv6. */
    record Address(IpAddress address) implements InterfaceId {
        @Override
        public int length() {
            return 4 + address.length();
        }

        @Override
        public void write(WireWriter out) {
            out.writeShort(Wire.cType(address, 1)).writeShort(length());
            out.writeAddress(address);
        }
    }

    /** IF_INDEX, type 3: an unnumbered interface by its router's own identifier (RFC 3477). */
    record Unnumbered(Ipv4Address routerId, int interfaceId) implements InterfaceId {
        @Override
        public int length() {
            return 12;
        }

        @Override
        public void write(WireWriter out) {
            out.writeShort(3).writeShort(length());
            out.writeAddress(routerId);
            out.writeInt(interfaceId);
        }
    }

    /** Any other TLV, with its value as received. */
    record Unknown(int type, Octets value) implements InterfaceId {
        /** Checks that the fields fit. */
        public Unknown {
            Wire.u16(type, "TLV type");
        }

        @Override
        public int length() {
            return 4 + Wire.padded(value.length());
        }

        @Override
        public void write(WireWriter out) {
            Wire.writeTlv(out, type, value);
        }
    }
}
