package dev.sojourn.rsvp.object;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;

/**
 * A sub-object of RECORD_ROUTE (RFC 3209 section 4.4.1).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * |     Type    |    Length   |        Contents ...       |
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public sealed interface RecordedItem {
    /** Returns the sub-object's type. */
    int type();

    /** Returns the octets that the sub-object takes. */
    int length();

    /** An address of a node: type 1 for IPv4, 2 for IPv6. */
    record Address(IpAddress address, int prefixLength, int flags) implements RecordedItem {
        /** The link downstream of this node is protected. */
        public static final int LOCAL_PROTECTION_AVAILABLE = 0x01;

        /** A local repair is carrying the LSP. */
        public static final int LOCAL_PROTECTION_IN_USE = 0x02;

        /** The address names the node, not an interface (RFC 4561 section 3). */
        public static final int NODE_ID = 0x20;

        /** Checks that the fields fit. */
        public Address {
            Wire.u8(prefixLength, "prefix length");
            Wire.u8(flags, "flags");
        }

        /** Records a host address with flags. */
        public Address(IpAddress address, int flags) {
            this(address, 8 * address.length(), flags);
        }

        /** Records a host address. */
        public Address(IpAddress address) {
            this(address, 0);
        }

        /** Tells whether the address names the node, not an interface. */
        public boolean isNodeId() {
            return (flags & NODE_ID) != 0;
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

    /** The MPLS label of the node recorded before it. Other kinds of label are {@link Unknown}. */
    record RecordedLabel(Label label, int flags) implements RecordedItem {
        /** The label means the same on every interface of the node. */
        public static final int GLOBAL = 0x01;

        static final int TYPE = 3;

        /** Checks that the flags fit. */
        public RecordedLabel {
            Wire.u8(flags, "flags");
        }

        /** Records a label from the node's one label space. */
        public RecordedLabel(Label label) {
            this(label, GLOBAL);
        }

        @Override
        public int type() {
            return TYPE;
        }

        @Override
        public int length() {
            return 8;
        }
    }

    /** An unnumbered interface (RFC 3477 section 5). */
    record Unnumbered(Ipv4Address routerId, int interfaceId, int flags) implements RecordedItem {
        static final int TYPE = 4;

        /** Checks that the flags fit. */
        public Unnumbered {
            Wire.u8(flags, "flags");
        }

        /** Records an interface without flags. */
        public Unnumbered(Ipv4Address routerId, int interfaceId) {
            this(routerId, interfaceId, 0);
        }

        @Override
        public int type() {
            return TYPE;
        }

        @Override
        public int length() {
            return 12;
        }
    }

    /** The attributes that the node recorded before it reports (RFC 5420 section 7.2). */
    record Attributes(AttributeFlags flags) implements RecordedItem {
        static final int TYPE = 5;

        /** Checks that the flags fit. */
        public Attributes {
            Wire.wholeWords(Wire.u8(4 + flags.value().length(), "sub-object length"), "a sub-object");
        }

        @Override
        public int type() {
            return TYPE;
        }

        @Override
        public int length() {
            return 4 + flags.value().length();
        }
    }

    /** Any other sub-object, with what follows its two-octet header. */
    record Unknown(int type, Octets contents) implements RecordedItem {
        /** Checks that the fields fit. */
        public Unknown {
            Wire.u8(type, "sub-object type");
            Wire.wholeWords(Wire.u8(2 + contents.length(), "sub-object length"), "a sub-object");
        }

        @Override
        public int length() {
            return 2 + contents.length();
        }
    }
}
