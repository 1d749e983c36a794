package dev.sojourn.rsvp.internal.engine.route;

import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.object.ExplicitHop;
import dev.sojourn.rsvp.object.ExplicitRoute;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The next hop that was chosen for a Path.
 *
 * @param consumed how many sub-objects at the start of the ERO are this node's
 * @param prepend whether the next hop must be put before the rest, so that it accepts the ERO
 * @param routedToward the address whose route decided, if routing did
 */
public record Selection(NextHop nextHop, int consumed, boolean prepend, @Nullable IpAddress routedToward) {

    /**
     * The ERO to send on (RFC 3209 section 4.3.4.2). One that ends before the egress is continued with a loose hop,
     * since some routers drop a Path that has none.
     */
    public static ExplicitRoute onward(
            List<ExplicitHop> received, int consumed, boolean prepend, IpAddress nextHop, IpAddress destination) {
        List<ExplicitHop> hops = new ArrayList<>(received.size() - consumed + 2);
        if (prepend && !nextHop.isLinkLocal()) {
            hops.add(ExplicitHop.strict(nextHop));
        }
        hops.addAll(received.subList(consumed, received.size()));
        if (consumed == received.size() && !nextHop.equals(destination)) {
            hops.add(ExplicitHop.loose(destination));
        }
        return new ExplicitRoute(hops);
    }
}
