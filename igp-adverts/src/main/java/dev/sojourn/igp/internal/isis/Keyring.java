package dev.sojourn.igp.internal.isis;

import dev.sojourn.igp.internal.wire.Tlv;
import dev.sojourn.igp.internal.wire.TlvFormat;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.security.MessageDigest;
import java.util.List;
import java.util.Set;

/**
 * The keys for one kind of PDU. The first one signs and any one is accepted, so a key can be changed without a break.
 * Without keys, nothing is signed and everything is accepted.
 */
public record Keyring(List<IsisKey> keys) {
    public static final Keyring NONE = new Keyring(List.of());

    private static final int TLV_HEADER = 2;

    /** RFC 5304 section 2 allows only the first; RFC 6233 adds the two that say who purged. */
    private static final Set<Integer> ALLOWED_IN_PURGE =
            Set.of(TlvType.AUTHENTICATION, TlvType.PURGE_ORIGINATOR, TlvType.HOSTNAME);

    public Keyring {
        keys = List.copyOf(keys);
    }

    /** What a PDU must begin its TLVs with before it is signed. */
    List<Tlv> placeholder() {
        return keys.isEmpty() ? List.of() : List.of(keys.getFirst().placeholder());
    }

    void sign(PduType type, ByteBuf pdu) {
        if (!keys.isEmpty()) {
            int offset = type.headerLength + TLV_HEADER;
            pdu.setBytes(offset, keys.getFirst().authenticate(type, pdu, offset));
        }
    }

    boolean accepts(Pdu pdu) {
        if (keys.isEmpty()) {
            return true;
        }
        if (isPurgeWithBody(pdu)) {
            return false;
        }
        int offset = pdu.type().headerLength + TLV_HEADER;
        for (Tlv tlv : pdu.tlvs()) {
            for (IsisKey key : keys) {
                if (tlv.type() == TlvType.AUTHENTICATION
                        && key.fits(tlv)
                        && MessageDigest.isEqual(
                                key.authenticate(pdu.type(), pdu.octets(), offset),
                                ByteBufUtil.getBytes(tlv.value()))) {
                    return true;
                }
            }
            offset += TlvFormat.NARROW.size(tlv);
        }
        return false;
    }

    /** The digest leaves out the lifetime, so anybody could turn a signed LSP into such a purge. */
    private static boolean isPurgeWithBody(Pdu pdu) {
        return pdu.type().isLsp()
                && pdu.octets().getShort(Lsp.LIFETIME_OFFSET) == 0
                && !pdu.tlvs().stream().map(Tlv::type).allMatch(ALLOWED_IN_PURGE::contains);
    }
}
