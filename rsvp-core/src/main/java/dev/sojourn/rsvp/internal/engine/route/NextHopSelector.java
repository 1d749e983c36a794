package dev.sojourn.rsvp.internal.engine.route;

import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.engine.config.Hop;
import dev.sojourn.rsvp.internal.extension.RefusedException;
import dev.sojourn.rsvp.object.ExplicitHop;
import dev.sojourn.rsvp.object.ExplicitRoute;
import dev.sojourn.rsvp.object.RsvpError;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Selects the next hop of a Path from its ERO and the kernel's routes (RFC 3209 section 4.3.4.1, RFC 3477). */
public final class NextHopSelector {
    private final Interfaces interfaces;
    private final Network network;
    private final BiPredicate<IpAddress, IpAddress> sameRouter;

    public NextHopSelector(Interfaces interfaces, Network network, BiPredicate<IpAddress, IpAddress> sameRouter) {
        this.interfaces = interfaces;
        this.network = network;
        this.sameRouter = sameRouter;
    }

    /** Step 1. A loose first sub-object is let pass: routers that route toward one leave it in place. */
    public void checkFirst(ExplicitRoute route) throws RefusedException {
        if (route.hops().isEmpty()) {
            throw new RefusedException(RsvpError.BAD_EXPLICIT_ROUTE, "the ERO is empty");
        }
        ExplicitHop first = route.hops().getFirst();
        if (first instanceof ExplicitHop.Unknown unknown) {
            throw unknown(unknown);
        }
        if (!first.loose() && !interfaces.isPartOf(first)) {
            throw new RefusedException(RsvpError.BAD_INITIAL_SUBOBJECT, "the ERO starts at another node");
        }
    }

    /** Steps 2 and 3: how many sub-objects at the start describe this node. */
    public int ownHops(List<ExplicitHop> hops) {
        int own = 0;
        while (own < hops.size() && interfaces.isPartOf(hops.get(own))) {
            own++;
        }
        return own;
    }

    /**
     * Steps 4 to 6.
     *
     * @param inIndex the interface on which the Path came; 0 at the ingress
     * @param coRouted for a reverse LSP, where its forward LSP comes from; taken unless the ERO names a neighbour
     */
    public Selection select(List<ExplicitHop> hops, IpAddress destination, int inIndex, @Nullable NextHop coRouted)
            throws RefusedException {
        int own = ownHops(hops);
        ExplicitHop next = own < hops.size() ? hops.get(own) : null;
        if (next instanceof ExplicitHop.Unknown unknown) {
            throw unknown(unknown);
        }
        if (own > 0 && hops.get(own - 1) instanceof ExplicitHop.Unnumbered end) {
            RsvpInterface named = interfaces.withId(end.interfaceId()).orElseThrow();
            if (named.index() != inIndex) {
                return overNamedLink(named, own, next, destination);
            }
        }
        Optional<NextHop> connected = next == null ? Optional.empty() : connected(next, destination);
        if (connected.isPresent()) {
            return usable(new Selection(connected.get(), own, false, null), destination, RsvpError.NO_ROUTE);
        }
        if (coRouted != null) {
            return usable(new Selection(coRouted, own, true, null), destination, RsvpError.NO_ROUTE);
        }
        if (next == null) {
            return routed(destination, own, destination, RsvpError.NO_ROUTE);
        }
        RsvpError error = next.loose() ? RsvpError.BAD_LOOSE_NODE : RsvpError.BAD_STRICT_NODE;
        IpAddress target = address(next)
                .orElseThrow(() -> new RefusedException(error, "this node cannot route toward an autonomous system"));
        if (next instanceof ExplicitHop.Prefix group && !Interfaces.isHost(group)) {
            // A route to the destination that enters the group serves as well as one to the group itself.
            Optional<NextHop> entering =
                    network.route(destination).filter(via -> group.prefix().contains(via.address()));
            if (entering.isPresent()) {
                return usable(new Selection(entering.get(), own, false, destination), destination, error);
            }
        }
        return next.loose() ? routed(target, own, destination, error) : adjacent(hops, own, target, destination);
    }

    /** The neighbour that a sub-object names, if it is at the other end of a link. */
    private Optional<NextHop> connected(ExplicitHop hop, IpAddress destination) {
        for (RsvpInterface each : interfaces.all()) {
            Optional<IpAddress> neighbor = Optional.empty();
            if (hop instanceof ExplicitHop.Prefix host && Interfaces.isHost(host) && each.isOnLink(host.address())) {
                neighbor = Optional.of(host.address());
            } else if (hop instanceof ExplicitHop.Unnumbered end
                    && each.remote().equals(Optional.of(new Hop.Unnumbered(end.routerId(), end.interfaceId())))) {
                neighbor = each.remoteAddress(destination);
            }
            // Routing may know another way to a loose hop whose own link is down.
            if (neighbor.isPresent() && (each.link().up() || !hop.loose())) {
                return Optional.of(new NextHop(each.index(), neighbor.get()));
            }
        }
        return Optional.empty();
    }

    /** The ERO names one of this node's unnumbered links. Who is at its far end may have to be told from the rest. */
    private Selection overNamedLink(RsvpInterface out, int own, @Nullable ExplicitHop next, IpAddress destination)
            throws RefusedException {
        IpAddress target = next == null ? destination : address(next).orElse(destination);
        IpAddress neighbor = out.remoteAddress(destination)
                .or(() -> network.route(target.sameFamily(destination) ? target : destination)
                        .filter(via -> via.interfaceIndex() == out.index())
                        .map(NextHop::address))
                .orElse(target);
        boolean prepend = next == null || next.loose();
        return usable(
                new Selection(new NextHop(out.index(), neighbor), own, prepend, null), destination, RsvpError.NO_ROUTE);
    }

    /** A strict hop outside every connected subnet: a router ID, or the far end of an unnumbered link. */
    private Selection adjacent(List<ExplicitHop> hops, int own, IpAddress target, IpAddress destination)
            throws RefusedException {
        ExplicitHop next = hops.get(own);
        NextHop via = network.route(target).orElse(null);
        if (via != null
                && via.address().sameFamily(destination)
                && (covers(next, via.address()) || sameRouter.test(via.address(), target))) {
            return usable(new Selection(via, own, false, null), destination, RsvpError.BAD_STRICT_NODE);
        }
        for (RsvpInterface each : interfaces.all()) {
            Optional<IpAddress> neighbor = each.remoteAddress(destination);
            if (neighbor.isPresent()
                    && each.reaches(destination)
                    && each.remote().orElseThrow().routerId().equals(target)) {
                return new Selection(new NextHop(each.index(), neighbor.get()), own, false, null);
            }
        }
        // Step 5: the way to the next abstract node may lead through more of the present one.
        if (via != null && own > 0 && covers(hops.get(own - 1), via.address())) {
            return usable(new Selection(via, own - 1, false, target), destination, RsvpError.BAD_STRICT_NODE);
        }
        throw new RefusedException(
                RsvpError.BAD_STRICT_NODE,
                target
                        + " is not a neighbour on an RSVP interface; give the neighbour's address on the link, or 'loose "
                        + target + "'");
    }

    private Selection routed(IpAddress target, int own, IpAddress destination, RsvpError error)
            throws RefusedException {
        NextHop via = network.route(target)
                .orElseThrow(() -> new RefusedException(error, "the kernel has no route to " + target));
        return usable(new Selection(via, own, true, target), destination, error);
    }

    private Selection usable(Selection selection, IpAddress destination, RsvpError error) throws RefusedException {
        IpAddress neighbor = selection.nextHop().address();
        RsvpInterface out = interfaces.get(selection.nextHop().interfaceIndex());
        if (out == null) {
            throw new RefusedException(error, "RSVP is not configured on the interface toward " + neighbor);
        }
        if (!neighbor.sameFamily(destination)) {
            throw new RefusedException(error, "next hop " + neighbor + " is not of the family of " + destination);
        }
        if (!out.reaches(neighbor)) {
            throw new RefusedException(error, out.name() + (out.link().up() ? " has no IPv6 address" : " is down"));
        }
        return selection;
    }

    private static boolean covers(ExplicitHop hop, IpAddress address) {
        return hop instanceof ExplicitHop.Prefix group
                ? group.prefix().contains(address)
                : address(hop).equals(Optional.of(address));
    }

    private static Optional<IpAddress> address(ExplicitHop hop) {
        return switch (hop) {
            case ExplicitHop.Prefix prefix -> Optional.of(prefix.address());
            case ExplicitHop.Unnumbered end -> Optional.of(end.routerId());
            case ExplicitHop.AutonomousSystem _, ExplicitHop.Unknown _ -> Optional.empty();
        };
    }

    private static RefusedException unknown(ExplicitHop.Unknown hop) {
        return new RefusedException(RsvpError.BAD_EXPLICIT_ROUTE, "ERO sub-object type " + hop.type() + " is unknown");
    }
}
