package dev.sojourn.rsvp.object;

import dev.sojourn.rsvp.internal.wire.WireReader;
import java.util.ArrayList;
import java.util.List;

/** Reads and edits the list of TLVs that both attributes objects hold. */
final class AttributeTlvs {
    /** The one type that an RFC draws with a short header (RFC 8169 Figure 7). */
    private static final int DRAWN_SHORT = 5;

    private AttributeTlvs() {}

    static List<AttributeTlv> read(WireReader in) throws MalformedObjectException {
        return Wire.readAll(in, AttributeTlvs::readOne);
    }

    static List<AttributeTlv> withFlag(List<AttributeTlv> tlvs, int bit, boolean set) {
        for (int i = 0; i < tlvs.size(); i++) {
            if (tlvs.get(i) instanceof AttributeFlags flags) {
                List<AttributeTlv> edited = new ArrayList<>(tlvs);
                edited.set(i, flags.with(bit, set));
                return edited;
            }
        }
        return set ? Wire.concat(List.of(AttributeFlags.of(bit)), tlvs) : tlvs;
    }

    private static AttributeTlv readOne(WireReader in) throws MalformedObjectException {
        if (isShortForm(Wire.need(in, 4))) {
            return new AttributeTlv.ShortForm(in.readUnsignedByte(), Octets.readAll(Wire.subobjectContents(in)));
        }
        int type = in.readUnsignedShort();
        Octets value = Octets.readAll(Wire.tlvValue(in));
        return type == AttributeFlags.TYPE ? new AttributeFlags(value) : new AttributeTlv.Opaque(type, value);
    }

    /**
     * Every assigned 16-bit type begins with a zero octet, so another first octet suggests the short
     * form. A TLV with a high 16-bit type and a length that fits must still pass through, though.
     */
    private static boolean isShortForm(WireReader in) {
        int first = in.peekUnsignedByte(0);
        int length = in.peekUnsignedShort(2);
        return first == DRAWN_SHORT || (first != 0 && (length < 4 || length > in.readableBytes()));
    }
}
