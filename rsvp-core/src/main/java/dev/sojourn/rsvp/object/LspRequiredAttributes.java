package dev.sojourn.rsvp.object;

import java.util.List;

/** LSP_REQUIRED_ATTRIBUTES: what every node must understand or refuse (RFC 5420 section 5). */
public record LspRequiredAttributes(List<AttributeTlv> tlvs) implements AttributesObject {
    /** An object without TLVs, to build on. */
    public static final LspRequiredAttributes EMPTY = new LspRequiredAttributes(List.of());

    /** Copies the list. */
    public LspRequiredAttributes {
        tlvs = List.copyOf(tlvs);
    }

    /** Returns this object with a flag set or cleared. */
    public LspRequiredAttributes withFlag(int bit, boolean set) {
        return new LspRequiredAttributes(AttributeTlvs.withFlag(tlvs, bit, set));
    }

    @Override
    public int classNum() {
        return ObjectClass.LSP_REQUIRED_ATTRIBUTES.number();
    }
}
