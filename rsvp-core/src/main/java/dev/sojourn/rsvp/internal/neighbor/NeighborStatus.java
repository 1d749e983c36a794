package dev.sojourn.rsvp.internal.neighbor;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.neighbor.hello.HelloState;
import dev.sojourn.rsvp.internal.neighbor.hello.HelloStatus;
import dev.sojourn.rsvp.internal.neighbor.integrity.IntegrityCounter;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A snapshot of a neighbour.
 *
 * @param refreshReduction whether it offers refresh reduction
 * @param idsSent the messages to it whose state an Srefresh can refresh
 * @param idsReceived the same, from it
 * @param authentication present on a secured interface
 */
public record NeighborStatus(
        IpAddress address,
        String interfaceName,
        Optional<HelloStatus> hello,
        boolean refreshReduction,
        int idsSent,
        int idsReceived,
        long messagesSent,
        long messagesReceived,
        Optional<Authentication> authentication) {

    public HelloState state() {
        return hello.map(HelloStatus::state).orElse(HelloState.NONE);
    }

    /**
     * How its messages have fared.
     *
     * @param keyId the key of the last one accepted
     * @param failure why the very last one was refused, if it was
     */
    public record Authentication(OptionalLong keyId, long failures, Optional<IntegrityCounter> failure) {}
}
