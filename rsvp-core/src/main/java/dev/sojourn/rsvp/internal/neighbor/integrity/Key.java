package dev.sojourn.rsvp.internal.neighbor.integrity;

import static com.google.common.base.Preconditions.checkArgument;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * An authentication key (RFC 2747 section 2.2).
 *
 * @param anyId whether to try it on messages with any Key Identifier, for routers that make theirs up
 */
public record Key(long id, Algorithm algorithm, String secret, Lifetime send, Lifetime accept, boolean anyId) {
    public static final long MAX_ID = (1L << 48) - 1;

    public Key {
        checkArgument(id >= 0 && id <= MAX_ID, "a key ID has 48 bits");
        checkArgument(!secret.isEmpty(), "a key needs a secret");
    }

    /** A key that is always valid. */
    public Key(long id, Algorithm algorithm, String secret) {
        this(id, algorithm, secret, Lifetime.ALWAYS, Lifetime.ALWAYS, false);
    }

    Mac newMac() {
        try {
            Mac mac = Mac.getInstance(algorithm.javaName());
            mac.init(new SecretKeySpec(secret.getBytes(StandardCharsets.UTF_8), algorithm.javaName()));
            return mac;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java runtime lacks " + algorithm.javaName(), e);
        }
    }

    /** Leaves the secret out, so that no log can show it. */
    @Override
    public String toString() {
        return "key " + id + " (" + algorithm + ")";
    }
}
