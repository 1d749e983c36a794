package dev.sojourn.igp.internal.gap;

import io.netty.buffer.ByteBuf;
import java.util.LinkedHashMap;
import java.util.Optional;

/** Decides whether a message is authentic and new (RFC 7212 section 6.2). */
final class Gatekeeper {
    private static final int MAX_SENDERS = 256;

    /** A sender's latest timestamp, and when it came by our monotonic clock. */
    private record Latest(NtpTime timestamp, long receivedNs) {}

    /**
     * By the Source Address, which the MAC covers and the Ethernet header does not. Entries outlive a sender's data,
     * so that a recording cannot bring back a neighbour that has gone.
     */
    private final LinkedHashMap<Optional<GapTlv.SourceAddress>, Latest> senders = new LinkedHashMap<>();

    private final GapContext context;

    Gatekeeper(GapContext context) {
        this.context = context;
    }

    /** Why the message must be dropped, if it must. */
    Optional<GapCounter> refusal(GapSecurity security, ByteBuf bytes, GapMessage message) {
        if (security.keys().isEmpty()) {
            return Optional.empty();
        }
        Optional<GapTlv.Authentication> tlv = message.control(GapTlv.Authentication.class);
        if (tlv.isEmpty()) {
            return Optional.of(GapCounter.UNAUTHENTICATED);
        }
        Optional<GapKey> key = security.key(tlv.get().keyId());
        if (key.isEmpty()) {
            return Optional.of(GapCounter.UNKNOWN_KEY);
        }
        return key.get().verifies(bytes, message, tlv.get())
                ? checkTime(security, message)
                : Optional.of(GapCounter.BAD_MAC);
    }

    private Optional<GapCounter> checkTime(GapSecurity security, GapMessage message) {
        Optional<GapTlv.SourceAddress> sender = message.control(GapTlv.SourceAddress.class);
        Latest latest = senders.get(sender);
        NtpTime timestamp = message.timestamp();
        long nowNs = context.nowNs().getAsLong();
        // The tolerance alone would let a recording in for as long as it lasts.
        if (latest != null && timestamp.secondsAfter(latest.timestamp()) <= 0) {
            return Optional.of(GapCounter.REPLAYED);
        }
        double errorS = 0;
        if (security.synchronizedClocks()) {
            errorS = Math.abs(
                    timestamp.secondsAfter(NtpTime.of(context.wallClock().instant())));
        } else if (latest != null) {
            // Only lateness counts: nobody can have recorded a message from the sender's future.
            errorS = (nowNs - latest.receivedNs()) / 1e9 - timestamp.secondsAfter(latest.timestamp());
        }
        if (errorS * 1000 > security.replayTolerance().toMillis()) {
            return Optional.of(GapCounter.STALE_TIMESTAMP);
        }
        senders.putLast(sender, new Latest(timestamp, nowNs));
        if (senders.size() > MAX_SENDERS) {
            senders.pollFirstEntry();
        }
        return Optional.empty();
    }
}
