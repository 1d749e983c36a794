package dev.sojourn.rtm.internal.signal;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.rsvp.object.RecordedItem;
import java.util.Optional;

/** A sub-TLV of RTM_SET: one RTM node, by the name that it gave itself in the RRO (RFC 8169 section 4.4.1.1). */
public sealed interface RtmNode {
    /** The sub-TLV's Type. */
    int type();

    /** Whether an RRO sub-object gives this name. */
    boolean isRecordedAs(RecordedItem item);

    /** The name that an RRO sub-object gives; empty for a label or an attribute. */
    static Optional<RtmNode> of(RecordedItem item) {
        return switch (item) {
            case RecordedItem.Address hop -> Optional.of(new Numbered(hop.address()));
            case RecordedItem.Unnumbered link -> Optional.of(new Unnumbered(link.routerId(), link.interfaceId()));
            default -> Optional.empty();
        };
    }

    /**
     * Figures 8 and 9.
     *
     * <pre>
     * | Type = 1 or 2 | Length = 8 or 20 | Reserved (16) | IPv4 or IPv6 address |
     * </pre>
     */
    record Numbered(IpAddress address) implements RtmNode {
        static final int IPV4 = 1;
        static final int IPV6 = 2;

        @Override
        public int type() {
            return address instanceof Ipv4Address ? IPV4 : IPV6;
        }

        @Override
        public boolean isRecordedAs(RecordedItem item) {
            return item instanceof RecordedItem.Address hop && hop.address().equals(address);
        }

        @Override
        public String toString() {
            return address.toString();
        }
    }

    /**
     * Figure 10.
     *
     * <pre>
     * | Type = 3 | Length = 12 | Reserved (16) | Node ID (32) | Interface ID (32) |
     * </pre>
     */
    record Unnumbered(Ipv4Address nodeId, int interfaceId) implements RtmNode {
        static final int TYPE = 3;

        @Override
        public int type() {
            return TYPE;
        }

        @Override
        public boolean isRecordedAs(RecordedItem item) {
            return item instanceof RecordedItem.Unnumbered link
                    && link.routerId().equals(nodeId)
                    && link.interfaceId() == interfaceId;
        }

        @Override
        public String toString() {
            return nodeId + "%" + Integer.toUnsignedString(interfaceId);
        }
    }

    /** A type that RFC 8169 does not define, with what follows its Length. It is passed on and matches no hop. */
    record Unknown(int type, String hex) implements RtmNode {
        @Override
        public boolean isRecordedAs(RecordedItem item) {
            return false;
        }

        @Override
        public String toString() {
            return "type " + type + ": " + hex;
        }
    }
}
