package dev.sojourn.igp.internal.isis;

import dev.sojourn.igp.internal.wire.Tlv;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * A key for the Authentication TLV.
 *
 * @param id the Key ID of RFC 5310, which HMAC-MD5 does not send
 */
public record IsisKey(Algorithm algorithm, int id, String secret) {
    private static final int TYPE_HMAC_MD5 = 54;
    private static final int TYPE_CRYPTO_AUTH = 3;
    private static final int APAD = 0x878F_E1F3;

    /** HMAC-MD5 is from RFC 5304, the others are from RFC 5310. */
    public enum Algorithm {
        HMAC_MD5("MD5", 16),
        HMAC_SHA_1("SHA-1", 20),
        HMAC_SHA_224("SHA-224", 28),
        HMAC_SHA_256("SHA-256", 32),
        HMAC_SHA_384("SHA-384", 48),
        HMAC_SHA_512("SHA-512", 64);

        private final String hash;
        private final int length;

        Algorithm(String hash, int length) {
            this.hash = hash;
            this.length = length;
        }
    }

    public IsisKey {
        if (secret.isEmpty()) {
            throw new IllegalArgumentException("the secret is empty");
        }
        if (id < 0 || id > 0xFFFF) {
            throw new IllegalArgumentException("a key ID is from 0 to 65535");
        }
    }

    /** The TLV as it stands in the PDU while the digest is computed (RFC 5304 section 2, RFC 5310 section 3.3). */
    Tlv placeholder() {
        ByteBuf out = Unpooled.buffer();
        if (algorithm == Algorithm.HMAC_MD5) {
            out.writeByte(TYPE_HMAC_MD5).writeZero(algorithm.length);
        } else {
            out.writeByte(TYPE_CRYPTO_AUTH).writeShort(id);
            for (int i = 0; i < algorithm.length; i += Integer.BYTES) {
                out.writeInt(APAD);
            }
        }
        return new Tlv(TlvType.AUTHENTICATION, out);
    }

    /** Whether a received TLV has this key's type, ID and length. */
    boolean fits(Tlv received) {
        Tlv expected = placeholder();
        return received.length() == expected.length()
                && ByteBufUtil.equals(received.value(), 0, expected.value(), 0, expected.length() - algorithm.length);
    }

    /** The value that the Authentication TLV must have, given where that value starts in the PDU. */
    byte[] authenticate(PduType type, ByteBuf pdu, int offset) {
        ByteBuf value = placeholder().value();
        ByteBuf text = Unpooled.copiedBuffer(pdu).setBytes(offset, value.slice());
        if (type.isLsp()) {
            text.setShort(Lsp.LIFETIME_OFFSET, 0).setShort(Lsp.CHECKSUM_OFFSET, 0);
        }
        return ByteBufUtil.getBytes(value.setBytes(value.readableBytes() - algorithm.length, hmac(text)));
    }

    private byte[] hmac(ByteBuf text) {
        try {
            byte[] key = secret.getBytes(StandardCharsets.UTF_8);
            // Plain HMAC hashes only a key that exceeds the block; RFC 5310 section 3.3, one that exceeds the digest.
            if (algorithm != Algorithm.HMAC_MD5 && key.length > algorithm.length) {
                key = MessageDigest.getInstance(algorithm.hash).digest(key);
            }
            Mac mac = Mac.getInstance("Hmac" + algorithm.hash.replace("-", ""));
            mac.init(new SecretKeySpec(key, mac.getAlgorithm()));
            return mac.doFinal(ByteBufUtil.getBytes(text));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java runtime lacks " + algorithm, e);
        }
    }

    /** Leaves out the secret. */
    @Override
    public String toString() {
        return algorithm + " key " + id;
    }
}
