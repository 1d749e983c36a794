package dev.sojourn.rsvp.object;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.Ipv4Address;

/**
 * A sub-object of EXPLICIT_ROUTE (RFC 3209 section 4.3.3).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * |   L, Type   |    Length   |        Contents ...       |
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public sealed interface ExplicitHop {
    /** Tells whether other nodes may stand between the previous hop and this one. */
    boolean loose();

    /** Returns the type, without the L bit. */
    int type();

    /** Returns the octets that the sub-object takes. */
    int length();

    /** Returns a strict hop to one address. */
    static Prefix strict(IpAddress address) {
        return new Prefix(false, address, 8 * address.length());
    }

    /** Returns a loose hop to one address. */
    static Prefix loose(IpAddress address) {
        return new Prefix(true, address, 8 * address.length());
    }

    /** The nodes with an address in a prefix: type 1 for IPv4, 2 for IPv6. */
    record Prefix(boolean loose, IpAddress address, int prefixLength) implements ExplicitHop {
        /** Checks the prefix length. */
        public Prefix {
            checkArgument(
                    prefixLength >= 0 && prefixLength <= 8 * address.length(),
                    "%s cannot have a prefix length of %s",
                    address,
                    prefixLength);
        }

        /** Returns the prefix. */
        public IpPrefix prefix() {
            return new IpPrefix(address, prefixLength);
        }

        @Override
        public int type() {
            return Wire.cType(address, 1);
        }

        @Override
        public int length() {
            return 4 + address.length();
        }
    }

    /** An unnumbered link, by the identifier that the named router gave it (RFC 3477 section 4). */
    record Unnumbered(boolean loose, Ipv4Address routerId, int interfaceId) implements ExplicitHop {
        static final int TYPE = 4;

        @Override
        public int type() {
            return TYPE;
        }

        @Override
        public int length() {
            return 12;
        }
    }

    /** The nodes of an autonomous system. */
    record AutonomousSystem(boolean loose, int number) implements ExplicitHop {
        static final int TYPE = 32;

        /** Checks that the number fits. */
        public AutonomousSystem {
            Wire.u16(number, "AS number");
        }

        @Override
        public int type() {
            return TYPE;
        }

        @Override
        public int length() {
            return 4;
        }
    }

    /** Any other sub-object, with what follows its two-octet header. */
    record Unknown(boolean loose, int type, Octets contents) implements ExplicitHop {
        /** Checks that the fields fit. */
        public Unknown {
            Wire.unsigned(type, 7, "sub-object type");
            Wire.wholeWords(Wire.u8(2 + contents.length(), "sub-object length"), "a sub-object");
        }

        @Override
        public int length() {
            return 2 + contents.length();
        }
    }
}
