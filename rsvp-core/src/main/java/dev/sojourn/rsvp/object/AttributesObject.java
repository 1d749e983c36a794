package dev.sojourn.rsvp.object;

import dev.sojourn.rsvp.internal.wire.WireWriter;
import java.util.List;

/**
 * What LSP_ATTRIBUTES and LSP_REQUIRED_ATTRIBUTES have in common (RFC 5420 sections 4.1 and 5.1).
 *
 * <pre>
 * +-------------+-------------+-------------+-------------+
 * //                   Attributes TLVs                   //
 * +-------------+-------------+-------------+-------------+
 * </pre>
 */
public sealed interface AttributesObject extends RsvpObject permits LspAttributes, LspRequiredAttributes {
    /** Returns the TLVs in the order of the wire. */
    List<AttributeTlv> tlvs();

    /** Returns the first Attribute Flags TLV, or no flags where there is none. */
    default AttributeFlags flags() {
        for (AttributeTlv tlv : tlvs()) {
            if (tlv instanceof AttributeFlags flags) {
                return flags;
            }
        }
        return AttributeFlags.NONE;
    }

    /** Tells whether an attribute flag is set. */
    default boolean hasFlag(int bit) {
        return flags().has(bit);
    }

    @Override
    default int cType() {
        return 1;
    }

    @Override
    default int bodyLength() {
        int length = 0;
        for (AttributeTlv tlv : tlvs()) {
            length += tlv.length();
        }
        return length;
    }

    @Override
    default void writeBody(WireWriter out) {
        for (AttributeTlv tlv : tlvs()) {
            tlv.write(out);
        }
    }
}
