package dev.sojourn.rsvp.internal.engine.route;

import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.IpAddress;
import org.jspecify.annotations.Nullable;

/**
 * The next hop that was chosen for a Path.
 *
 * @param consumed how many sub-objects at the start of the ERO are this node's
 * @param prepend whether the next hop must be put before the rest, so that it accepts the ERO
 * @param routedToward the address whose route decided, if routing did
 */
public record Selection(
        NextHop nextHop,
        int consumed,
        boolean prepend,
        @Nullable IpAddress routedToward) {}
