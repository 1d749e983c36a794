package dev.sojourn.rsvp.internal.neighbor;

import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.neighbor.hello.HelloStatus;
import dev.sojourn.rsvp.internal.neighbor.integrity.IntegrityCounter;
import dev.sojourn.rsvp.message.MessageHeader;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** An adjacent RSVP speaker, known by the address that it signals from and the interface that it is on. */
final class Neighbor {
    private static final int NO_EPOCH = -1;

    private final NextHop hop;
    private final boolean tracked;
    private final AdvertIndex sent;
    private final AdvertIndex received;
    private final Allowance allowance = new Allowance();
    private @Nullable IpAddress localAddress;
    private boolean offersReduction;
    private boolean rejectsIds;
    private int epoch = NO_EPOCH;
    private long activeNs;
    private long messagesIn;
    private long messagesOut;
    private long authenticationFailures;
    private @Nullable IntegrityCounter lastAuthenticationFailure;
    private OptionalLong keyId = OptionalLong.empty();

    /** An untracked neighbour stands in for one that the table has no room for, and nothing is kept about it. */
    Neighbor(NextHop hop, boolean tracked, int salt) {
        this.hop = hop;
        this.tracked = tracked;
        sent = new AdvertIndex(salt);
        received = new AdvertIndex(salt);
    }

    NextHop hop() {
        return hop;
    }

    Allowance allowance() {
        return allowance;
    }

    boolean isTracked() {
        return tracked;
    }

    /** The states that this node has advertised to it. */
    AdvertIndex sent() {
        return sent;
    }

    /** The states that it has advertised to this node. */
    AdvertIndex received() {
        return received;
    }

    /** The address in the last RSVP_HOP sent to it, which an Srefresh must come from (RFC 2961 section 5.2). */
    @Nullable
    IpAddress localAddress() {
        return localAddress;
    }

    void knowsThisNodeAs(IpAddress address) {
        localAddress = address;
    }

    boolean takesReduction() {
        return tracked && offersReduction && !rejectsIds;
    }

    /** RFC 2961 section 4.8: whatever its flag says, it has called MESSAGE_ID an unknown class. */
    void rejectedIds() {
        rejectsIds = true;
    }

    /** Notes the neighbour's Epoch. When that changes, its identifiers have started over. */
    void useEpoch(int current) {
        if (epoch != current) {
            epoch = current;
            rejectsIds = false;
            received.clear();
        }
    }

    boolean hasEpoch(int other) {
        return epoch == other;
    }

    long activeNs() {
        return activeNs;
    }

    void heard(MessageHeader header, long nowNs) {
        offersReduction = header.refreshReductionCapable();
        activeNs = nowNs;
        messagesIn++;
    }

    void addressed() {
        messagesOut++;
    }

    void used(long nowNs) {
        activeNs = nowNs;
    }

    void authenticated(long id) {
        keyId = OptionalLong.of(id);
        lastAuthenticationFailure = null;
    }

    void failedAuthentication(IntegrityCounter cause) {
        authenticationFailures++;
        lastAuthenticationFailure = cause;
    }

    NeighborStatus status(String interfaceName, boolean secured, Optional<HelloStatus> hello) {
        return new NeighborStatus(
                hop.address(),
                interfaceName,
                hello,
                takesReduction(),
                sent.size(),
                received.size(),
                messagesOut,
                messagesIn,
                secured
                        ? Optional.of(new NeighborStatus.Authentication(
                                keyId, authenticationFailures, Optional.ofNullable(lastAuthenticationFailure)))
                        : Optional.empty());
    }
}
