package dev.sojourn.rsvp.internal.neighbor.hello;

import dev.sojourn.rsvp.object.RestartCap;
import java.time.Duration;
import java.util.Optional;

/**
 * A snapshot of a Hello session.
 *
 * @param reason why it entered this state
 * @param flaps how often it has been lost
 * @param restarts how often the neighbour came back with its forwarding state
 */
public record HelloStatus(
        HelloState state,
        String reason,
        Duration age,
        long sent,
        long received,
        int flaps,
        int restarts,
        int localInstance,
        int remoteInstance,
        Optional<RestartCap> restartCap) {}
