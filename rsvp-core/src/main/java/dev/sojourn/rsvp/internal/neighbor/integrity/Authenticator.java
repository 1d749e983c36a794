package dev.sojourn.rsvp.internal.neighbor.integrity;

import com.google.common.base.Suppliers;
import com.google.common.cache.CacheBuilder;
import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.rsvp.message.IntegrityChallengeMessage;
import dev.sojourn.rsvp.message.IntegrityResponseMessage;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.object.Challenge;
import dev.sojourn.rsvp.object.Integrity;
import io.netty.buffer.ByteBuf;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Signs what leaves by a secured interface, and judges what arrives on one (RFC 2747 section 4). */
public final class Authenticator {
    /** The most octets that signing adds to a message. */
    public static final int OVERHEAD = Integrity.DIGEST_OFFSET + 32;

    private static final Logger LOG = LoggerFactory.getLogger(Authenticator.class);
    private static final long SECOND_NS = 1_000_000_000L;
    private static final int MAX_ASSOCIATIONS = 16_384;
    private static final int MAX_RESPONSES_PER_SECOND = 1000;
    // RFC 2747 draws the Handshake Flag as the top bit; dissectors and some routers have it as the lowest.
    private static final int ANY_HANDSHAKE_FLAG = Integrity.HANDSHAKE | 0x01;

    private final Counters<IntegrityCounter> counters = new Counters<>(IntegrityCounter.class);
    private final Digests digests = new Digests();
    private final Supplier<SecureRandom> cookies = Suppliers.memoize(SecureRandom::new);
    // Apart from the neighbour table: a window must outlast a neighbour that has fallen silent.
    private final Map<Sender, Association> associations = CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumSize(MAX_ASSOCIATIONS)
            .<Sender, Association>build()
            .asMap();
    private final Set<Key> reportedExpired = new HashSet<>();
    private final LongSupplier nowNs;
    private final InstantSource calendar;
    private final Supplier<Long> firstSequence;
    private long signed;
    private long responseSecond;
    private int responses;

    /** Takes the first sequence number from {@code firstSequence}, when it first signs. */
    public Authenticator(LongSupplier nowNs, InstantSource calendar, LongSupplier firstSequence) {
        this.nowNs = nowNs;
        this.calendar = calendar;
        this.firstSequence = Suppliers.memoize(firstSequence::getAsLong);
    }

    public Counters<IntegrityCounter> counters() {
        return counters;
    }

    /** Lets go of the keys in use, which a new configuration may have withdrawn. */
    public void keysChanged() {
        digests.forgetKeys();
        reportedExpired.clear();
    }

    /** Appends the signed message. Returns false, and appends nothing, if there is no key to sign it with. */
    public boolean sign(RsvpMessage message, IntegrityPolicy policy, ByteBuf out) {
        Instant now = calendar.instant();
        Key key = message instanceof IntegrityResponseMessage response
                ? policy.chain().answering(response.challenge().keyId(), now)
                : policy.chain().sending(now);
        if (key == null) {
            counters.increment(IntegrityCounter.INTEGRITY_NO_KEY);
            return false;
        }
        if (!now.isBefore(key.send().end()) && !(message instanceof IntegrityResponseMessage)) {
            counters.increment(IntegrityCounter.INTEGRITY_EXPIRED_KEY);
            if (reportedExpired.add(key)) {
                LOG.warn(
                        "The last authentication key, {}, has expired and stays in use; configure a new one", key.id());
            }
        }
        digests.sign(message, key, firstSequence.get() + signed++, out);
        return true;
    }

    /**
     * Judges a message, and plays this node's part in the handshake.
     *
     * @param bytes the message as it came
     * @param reply sends a challenge or a response to the sender
     * @return why it must be dropped, or null if it is genuine
     */
    public @Nullable IntegrityCounter check(
            RsvpMessage message, ByteBuf bytes, NextHop sender, IntegrityPolicy policy, Consumer<RsvpMessage> reply) {
        IntegrityCounter fault = message instanceof IntegrityChallengeMessage challenge
                ? answer(challenge.challenge(), policy, reply)
                : verify(message, bytes, sender, policy, reply);
        if (fault != null) {
            counters.increment(fault);
        }
        return fault;
    }

    private @Nullable IntegrityCounter answer(
            Challenge challenge, IntegrityPolicy policy, Consumer<RsvpMessage> reply) {
        long second = nowNs.getAsLong() / SECOND_NS;
        if (second != responseSecond) {
            responseSecond = second;
            responses = 0;
        }
        if (policy.chain().answering(challenge.keyId(), calendar.instant()) == null
                || ++responses > MAX_RESPONSES_PER_SECOND) {
            return IntegrityCounter.INTEGRITY_STRAY_HANDSHAKE;
        }
        reply.accept(new IntegrityResponseMessage(List.of(challenge)));
        return null;
    }

    private @Nullable IntegrityCounter verify(
            RsvpMessage message, ByteBuf bytes, NextHop sender, IntegrityPolicy policy, Consumer<RsvpMessage> reply) {
        Integrity integrity = message.find(Integrity.class).orElse(null);
        if (integrity == null) {
            return IntegrityCounter.INTEGRITY_MISSING;
        }
        Key key = policy.chain().accepting(integrity.keyId(), calendar.instant());
        if (key == null) {
            return IntegrityCounter.INTEGRITY_UNKNOWN_KEY;
        }
        if (!digests.verify(bytes, integrity, key)) {
            return IntegrityCounter.INTEGRITY_BAD_DIGEST;
        }
        Association association =
                associations.computeIfAbsent(new Sender(sender, integrity.keyId()), unused -> new Association());
        return message instanceof IntegrityResponseMessage response
                ? association.conclude(response.challenge(), integrity.sequence(), policy)
                : association.admit(integrity, policy, reply);
    }

    private record Sender(NextHop hop, long keyId) {}

    /** The receiving side of a security association (section 2.2). */
    private final class Association {
        private @Nullable ReplayWindow window;
        private @Nullable Challenge challenge;
        private long challengedNs;

        @Nullable
        IntegrityCounter admit(Integrity integrity, IntegrityPolicy policy, Consumer<RsvpMessage> reply) {
            boolean willing = (integrity.flags() & ANY_HANDSHAKE_FLAG) != 0;
            if (window == null && policy.handshake() && willing) {
                challenge(integrity.keyId(), reply);
                return IntegrityCounter.INTEGRITY_AWAITING_HANDSHAKE;
            }
            if (window == null) {
                window = new ReplayWindow(integrity.sequence());
                return null;
            }
            ReplayWindow.Verdict verdict = window.offer(integrity.sequence(), policy.window());
            if (verdict == ReplayWindow.Verdict.FRESH) {
                // The sender is in step, so a response that comes late must not move the window back.
                challenge = null;
                return null;
            }
            if (verdict == ReplayWindow.Verdict.TOO_OLD && willing) {
                // Either a replay, or a sender that has lost its count. Only the second can answer.
                challenge(integrity.keyId(), reply);
            }
            return IntegrityCounter.INTEGRITY_REPLAYED;
        }

        @Nullable
        IntegrityCounter conclude(Challenge answered, long sequence, IntegrityPolicy policy) {
            if (!isChallenging() || !answered.equals(challenge)) {
                return IntegrityCounter.INTEGRITY_STRAY_HANDSHAKE;
            }
            challenge = null;
            if (window == null || window.offer(sequence, policy.window()) != ReplayWindow.Verdict.FRESH) {
                window = new ReplayWindow(sequence);
            }
            counters.increment(IntegrityCounter.INTEGRITY_HANDSHAKES);
            return null;
        }

        private boolean isChallenging() {
            return challenge != null && nowNs.getAsLong() - challengedNs < 2 * SECOND_NS;
        }

        private void challenge(long keyId, Consumer<RsvpMessage> reply) {
            if (!isChallenging()) {
                challenge = new Challenge(keyId, cookies.get().nextLong());
                challengedNs = nowNs.getAsLong();
                reply.accept(new IntegrityChallengeMessage(List.of(challenge)));
            }
        }
    }
}
