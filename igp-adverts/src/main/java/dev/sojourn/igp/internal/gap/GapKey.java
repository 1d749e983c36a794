package dev.sojourn.igp.internal.gap;

import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.security.MessageDigest;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A Key ID with its algorithm and keystring (RFC 7212 section 6.1). It never shows the keystring. */
public final class GapKey {
    /** The algorithms of section 6.1. */
    public enum Algorithm {
        HMAC_SHA_1,
        HMAC_SHA_256
    }

    private final int id;
    private final Algorithm algorithm;
    private final byte[] secret;
    private final HashFunction hmac;

    public GapKey(int id, Algorithm algorithm, byte[] secret) {
        this.id = id;
        this.algorithm = algorithm;
        this.secret = secret.clone();
        this.hmac = algorithm == Algorithm.HMAC_SHA_1 ? Hashing.hmacSha1(secret) : Hashing.hmacSha256(secret);
    }

    public int id() {
        return id;
    }

    /** The TLV to put in a message that {@link #sign} will complete. */
    GapTlv.Authentication blankTlv() {
        return new GapTlv.Authentication(id, "00".repeat(macLength()));
    }

    /** Fills in the MAC of the encoded message that is the buffer's readable bytes (section 6.3). */
    void sign(ByteBuf message, GapMessage parsed) {
        message.setBytes(
                message.readerIndex() + macOffset(parsed),
                hmac.hashBytes(message.nioBuffer()).asBytes());
    }

    /**
     * Checks a message as it was received, reserved bits and all. Section 6.3 allows a truncated MAC; RFC 2104 section
     * 5 puts the least at half the digest.
     */
    boolean verifies(ByteBuf message, GapMessage parsed, GapTlv.Authentication tlv) {
        byte[] received = ByteBufUtil.decodeHexDump(tlv.macHex());
        if (received.length > macLength() || received.length < macLength() / 2) {
            return false;
        }
        byte[] blanked = ByteBufUtil.getBytes(message);
        int offset = macOffset(parsed);
        Arrays.fill(blanked, offset, offset + received.length, (byte) 0);
        return MessageDigest.isEqual(
                received, Arrays.copyOf(hmac.hashBytes(blanked).asBytes(), received.length));
    }

    private int macLength() {
        return hmac.bits() / Byte.SIZE;
    }

    private static int macOffset(GapMessage message) {
        int offset = GapMessage.HEADER_LENGTH;
        for (Element element : message.elements()) {
            offset += Element.HEADER_LENGTH;
            for (GapTlv tlv : element.tlvs()) {
                if (tlv instanceof GapTlv.Authentication) {
                    return offset + GapTlv.HEADER_LENGTH + 4;
                }
                offset += GapTlvs.length(tlv);
            }
        }
        throw new IllegalArgumentException("the message has no Authentication TLV");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GapKey key
                && id == key.id
                && algorithm == key.algorithm
                && Arrays.equals(secret, key.secret);
    }

    @Override
    public int hashCode() {
        return id;
    }

    @Override
    public String toString() {
        return "key " + id + " (" + algorithm + ")";
    }
}
