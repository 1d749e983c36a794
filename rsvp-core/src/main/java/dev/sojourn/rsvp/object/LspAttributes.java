package dev.sojourn.rsvp.object;

import java.util.List;

/** LSP_ATTRIBUTES: what a node passes on even if it does not understand it (RFC 5420 section 4). */
public record LspAttributes(List<AttributeTlv> tlvs) implements AttributesObject {
    /** An object without TLVs, to build on. */
    public static final LspAttributes EMPTY = new LspAttributes(List.of());

    /** Copies the list. */
    public LspAttributes {
        tlvs = List.copyOf(tlvs);
    }

    /** Returns this object with a flag set or cleared. */
    public LspAttributes withFlag(int bit, boolean set) {
        return new LspAttributes(AttributeTlvs.withFlag(tlvs, bit, set));
    }

    @Override
    public int classNum() {
        return ObjectClass.LSP_ATTRIBUTES.number();
    }
}
