package dev.sojourn.rtm.internal.timing;

import dev.sojourn.rtm.internal.message.RtmMessage;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What an event message and its follow-up have in common. RFC 8169 section 3.1 names the Port ID and Sequence ID. One
 * port uses the same numbers in each of its domains and with each of its unicast peers, so where the carried packet can
 * be read, those are part of the key too.
 */
final class ExchangeKey {
    /** The {@link #instance} of a message that carries no readable packet, or whose follow-up will carry none. */
    static final long UNKNOWN = -1;

    private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

    /** The lane of a Sync, or the tunnel of a Delay_Req. Null for an exchange that nothing will look for. */
    @Nullable
    Object scope;

    long clockIdentity;
    int portNumber;
    int sequenceId;
    long instance;
    long peer;

    void set(@Nullable Object newScope, RtmMessage message, long newInstance, long newPeer) {
        scope = newScope;
        clockIdentity = message.clockIdentity();
        portNumber = message.portNumber();
        sequenceId = message.sequenceId();
        instance = newInstance;
        peer = newPeer;
    }

    void copyFrom(ExchangeKey other) {
        scope = other.scope;
        clockIdentity = other.clockIdentity;
        portNumber = other.portNumber;
        sequenceId = other.sequenceId;
        instance = other.instance;
        peer = other.peer;
    }

    /** Whether the scope and the fields of the sub-TLV are the same. */
    boolean hasSameNumbers(ExchangeKey other) {
        return sequenceId == other.sequenceId
                && clockIdentity == other.clockIdentity
                && portNumber == other.portNumber
                && Objects.equals(scope, other.scope);
    }

    /** A hash of what {@link #hasSameNumbers} compares, with its best bits on top. */
    long mix() {
        long port = (clockIdentity + Objects.hashCode(scope)) * GOLDEN_RATIO;
        return (port + ((long) portNumber << 16) + sequenceId) * GOLDEN_RATIO;
    }
}
