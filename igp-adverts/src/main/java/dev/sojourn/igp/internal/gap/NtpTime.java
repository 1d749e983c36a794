package dev.sojourn.igp.internal.gap;

import java.time.Instant;

/** A 64-bit NTP timestamp: seconds since 1900 and a binary fraction (RFC 5905 section 6). */
public record NtpTime(long bits) {
    private static final long UNIX_EPOCH_S = 2_208_988_800L;
    private static final long NS_PER_S = 1_000_000_000L;

    public static NtpTime of(Instant time) {
        return new NtpTime((time.getEpochSecond() + UNIX_EPOCH_S) << 32 | ((long) time.getNano() << 32) / NS_PER_S);
    }

    /** The instant between 1968 and 2104 that this stands for. */
    public Instant toInstant() {
        long seconds = (bits >>> 32) + (bits < 0 ? 0 : 1L << 32);
        return Instant.ofEpochSecond(seconds - UNIX_EPOCH_S, ((bits & 0xFFFF_FFFFL) * NS_PER_S + (1L << 31)) >>> 32);
    }

    /** Right across the end of an NTP era too, since the difference wraps as the timestamps do. */
    double secondsAfter(NtpTime other) {
        return Math.scalb((double) (bits - other.bits), -32);
    }
}
