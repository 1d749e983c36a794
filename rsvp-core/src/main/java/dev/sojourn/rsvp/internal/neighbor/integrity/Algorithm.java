package dev.sojourn.rsvp.internal.neighbor.integrity;

/** The keyed digests that an INTEGRITY object can carry. The wire does not name them; the key does. */
public enum Algorithm {
    HMAC_MD5("HmacMD5", 16),
    HMAC_SHA_256("HmacSHA256", 32);

    private final String javaName;
    private final int digestLength;

    Algorithm(String javaName, int digestLength) {
        this.javaName = javaName;
        this.digestLength = digestLength;
    }

    String javaName() {
        return javaName;
    }

    int digestLength() {
        return digestLength;
    }
}
