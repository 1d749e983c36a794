package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.internal.Ethernet;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.engine.route.RsvpInterface;
import dev.sojourn.rsvp.internal.engine.route.Selection;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.internal.extension.RefusedException;
import dev.sojourn.rsvp.message.PathErrMessage;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.ExplicitHop;
import dev.sojourn.rsvp.object.ExplicitRoute;
import dev.sojourn.rsvp.object.LabelRequest;
import dev.sojourn.rsvp.object.LspRequiredAttributes;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecoveryLabel;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.UnknownObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes a Path at a transit node or the egress (RFC 2205 section 3.1.3, RFC 3209 section 4). */
final class PathReceiver {
    private static final int MAX_HOPS = 255;
    private static final Set<LabelRequest> PAYLOADS =
            Set.of(LabelRequest.IPV4, LabelRequest.IPV6, new LabelRequest(Ethernet.MPLS));

    private final Node node;

    PathReceiver(Node node) {
        this.node = node;
    }

    void receive(RsvpInterface in, Envelope envelope, PathMessage received) {
        IpAddress previous = received.hop().address();
        try {
            checkForm(in, envelope, received);
        } catch (RefusedException refusal) {
            if (refusal.error().equals(RsvpError.NON_RSVP_HOP) && isUp(received)) {
                // The previous hop is restarting, and its kernel has routed the Path on. An error would end the LSP.
                node.count(EngineCounter.WRONG_NEIGHBOR);
            } else {
                refuse(in, received, in.errorSpec(previous, 0, refusal.error()));
            }
            return;
        }
        PathMessage path = stateOf(received);
        LspKey key = new LspKey(path.session(), path.sender());
        NextHop from = new NextHop(in.index(), previous);
        Lsp known = node.table.get(key);
        Label recoveryLabel =
                received.find(RecoveryLabel.class).map(RecoveryLabel::label).orElse(null);
        if (known != null && known.comesFrom(from) && known.path.matches(path)) {
            node.restart.reclaim(known, recoveryLabel);
            repeated(known);
            return;
        }
        Lsp lsp = known != null ? known : new Lsp(node, key, role(key), path);
        Selection selection = null;
        try {
            checkContent(lsp, path, from);
            selection = select(lsp, path, in);
            if (known == null) {
                // Whether it shares a reservation shows only once it is in the table.
                node.table.add(lsp);
            }
            admit(lsp, path, selection);
            node.table.large.charge(node, lsp, path);
        } catch (RefusedException refusal) {
            ErrorSpec error = errorSpec(in, previous, selection, refusal);
            refuse(in, path, error);
            if (known == null && node.table.get(key) != null) {
                node.table.remove(lsp);
            } else if (known != null && known.comesFrom(from)) {
                // RFC 2205 appendix B: a change that is refused leaves what was there in place.
                known.noteFound(error, refusal.reason());
                node.softState.pathRefreshed(known);
            }
            return;
        }
        lsp.note(known == null ? "Path received" : lsp.comesFrom(from) ? "Path changed" : "Previous hop changed");
        // RFC 2205 section 3.6: a new previous hop gets a Resv at once, even if that reads like the last one.
        if (known != null && !lsp.comesFrom(from)) {
            lsp.awaitingPath = true;
            node.formerHops.leave(lsp, from);
        }
        node.table.setUpstream(lsp, from, in);
        accept(lsp, path, selection, recoveryLabel);
    }

    private boolean isUp(PathMessage path) {
        Lsp lsp = node.table.get(new LspKey(path.session(), path.sender()));
        return lsp != null && lsp.forwarding;
    }

    /** Holds an LSP against the links, routes and settings as they are now. */
    void reconsider(Lsp lsp) {
        PathMessage path = lsp.path();
        Selection selection;
        try {
            checkContent(lsp, path, lsp.previousHop());
            selection = select(lsp, path, lsp.in());
            admit(lsp, path, selection);
        } catch (RefusedException refusal) {
            node.teardown.failOutgoing(lsp, refusal.error(), refusal.reason());
            return;
        }
        proceed(lsp, path, selection, null, Send.IF_CHANGED);
    }

    /** A Path that says nothing new, in full or in a summary refresh. */
    void refreshed(Lsp lsp) {
        node.softState.pathRefreshed(lsp);
        if (lsp.awaitingPath) {
            lsp.awaitingPath = false;
            node.resvSender.send(lsp, Send.AGAIN);
        }
    }

    /** An ingress that hears nothing repeats its Path, and that has to get as far as the message that was lost. */
    private void repeated(Lsp lsp) {
        boolean retry = !lsp.awaitingPath && node.softState.isTooEarlyForRefresh(lsp);
        refreshed(lsp);
        if (lsp.role == Role.TRANSIT && lsp.resv == null) {
            node.pathSender.resend(lsp, Send.AGAIN);
        } else if (retry) {
            node.resvSender.send(lsp, Send.AGAIN);
        }
    }

    private void checkForm(RsvpInterface in, Envelope envelope, PathMessage path) throws RefusedException {
        Optional<RsvpError> refusal = path.refusal();
        if (refusal.isPresent()) {
            throw new RefusedException(refusal.get(), "an object is unknown or invalid");
        }
        IpAddress previous = path.hop().address();
        if (!previous.sameFamily(path.session().endpoint())
                || !previous.sameFamily(path.sender().sender())) {
            throw new RefusedException(RsvpError.NO_ROUTE, "it mixes IPv4 and IPv6");
        }
        if (path.labelRequest().isEmpty()) {
            throw new RefusedException(RsvpError.SERVICE_UNSUPPORTED, "it asks for no label");
        }
        // RFC 3209 section 4.2.5. Not every sender sets Send_TTL with care, so the address must speak for it too.
        if (envelope.ttl() < path.header().sendTtl() && gateway(in, previous).isPresent()) {
            throw new RefusedException(RsvpError.NON_RSVP_HOP, "it crossed a router without RSVP");
        }
        if (!in.learn(path.hop())) {
            throw new RefusedException(RsvpError.UNKNOWN_INTERFACE_INDEX, "it names another link");
        }
    }

    private void checkContent(Lsp lsp, PathMessage path, NextHop from) throws RefusedException {
        if (lsp.role == Role.INGRESS
                || node.interfaces.isLocal(lsp.key.from())
                || node.interfaces.isOn(path.recordRoute().orElse(RecordRoute.EMPTY))
                || path.adspec()
                        .filter(adspec -> Integer.compareUnsigned(adspec.hopCount(), MAX_HOPS) > 0)
                        .isPresent()) {
            throw new RefusedException(RsvpError.ROUTING_LOOP, "it has been here before");
        }
        if (lsp.role != role(lsp.key)) {
            throw new RefusedException(RsvpError.NO_ROUTE, "this node has gained or lost address " + lsp.key.to());
        }
        if (!lsp.comesFrom(from)) {
            checkLimits(lsp, from);
        }
        Optional<LspRequiredAttributes> required = path.requiredAttributes();
        if (required.isPresent()) {
            node.extensions.checkRequired(required.get());
        }
        if (lsp.role == Role.EGRESS && !canDeliver(path)) {
            throw new RefusedException(RsvpError.UNSUPPORTED_L3PID, "its payload is not IP or MPLS");
        }
    }

    /** Whether this node can hand on what is under the LSP's last label. */
    static boolean canDeliver(PathMessage path) {
        return PAYLOADS.contains(path.require(LabelRequest.class));
    }

    private void checkLimits(Lsp lsp, NextHop from) throws RefusedException {
        Adjacency neighbor = node.table.adjacency(from);
        if ((lsp.upstream == null && node.table.size() >= node.settings.maxLsps())
                || (neighbor == null ? 0 : neighbor.incomingCount) >= node.settings.maxLspsPerNeighbor()) {
            node.count(EngineCounter.LSP_LIMIT);
            throw new RefusedException(RsvpError.SYSTEM_ERROR, "there are too many LSPs");
        }
    }

    /** The next hop; null at the egress. */
    private @Nullable Selection select(Lsp lsp, PathMessage path, RsvpInterface in) throws RefusedException {
        Optional<ExplicitRoute> route = path.explicitRoute();
        if (route.isPresent()) {
            node.selector.checkFirst(route.get());
        }
        List<ExplicitHop> hops = route.map(ExplicitRoute::hops).orElse(List.of());
        if (lsp.role == Role.TRANSIT) {
            return node.selector.select(hops, lsp.key.to(), in.index(), node.pairs.coRoutedHop(lsp.key, path));
        }
        if (node.selector.ownHops(hops) < hops.size()) {
            throw new RefusedException(RsvpError.BAD_EXPLICIT_ROUTE, "the ERO goes on past the egress");
        }
        return null;
    }

    private void admit(Lsp lsp, PathMessage path, @Nullable Selection selection) throws RefusedException {
        if (selection != null) {
            node.admission.check(lsp, Demand.of(path), outInterface(selection));
        }
    }

    private void accept(Lsp lsp, PathMessage path, @Nullable Selection selection, @Nullable Label recoveryLabel) {
        node.table.setPath(lsp, path);
        lsp.pathRefreshMs = node.softState.refreshMs(path.timeValues());
        // In this order the timer is set once, to the refresh.
        node.softState.start(lsp);
        node.softState.pathRefreshed(lsp);
        node.pairs.register(lsp, path);
        Send resv = lsp.awaitingPath ? Send.AGAIN : Send.IF_CHANGED;
        lsp.awaitingPath = false;
        proceed(lsp, path, selection, recoveryLabel, resv);
    }

    private void proceed(
            Lsp lsp, PathMessage path, @Nullable Selection selection, @Nullable Label recoveryLabel, Send resv) {
        if (selection != null) {
            follow(lsp, selection);
        }
        node.restart.reclaim(lsp, recoveryLabel);
        node.softState.start(lsp);
        try {
            if (selection == null) {
                node.extensions.path(lsp, path);
                node.pairs.answer(lsp, path);
            } else {
                node.pathSender.send(lsp, path, Send.IF_CHANGED);
            }
        } catch (RefusedException refusal) {
            node.count(EngineCounter.PATH_REFUSED);
            node.teardown.fail(lsp, refusal.error(), refusal.reason());
            return;
        }
        node.resvs.reconsider(lsp, resv);
    }

    /** RFC 2205 section 3.6, except that the old branch goes on forwarding until the new one does. */
    private void follow(Lsp lsp, Selection selection) {
        if (lsp.downstream != null && !lsp.nextHop().equals(selection.nextHop())) {
            node.count(EngineCounter.LOCAL_REROUTE);
            lsp.note("Next hop changed to " + selection.nextHop().address());
            node.admission.release(lsp);
            node.teardown.leaveBranch(lsp, selection.nextHop());
        }
        node.table.setDownstream(lsp, selection, outInterface(selection));
    }

    private void refuse(RsvpInterface in, PathMessage path, ErrorSpec error) {
        node.count(EngineCounter.PATH_REFUSED);
        List<RsvpObject> objects = new ArrayList<>(path.errorReply(error).objects());
        if (error.error().equals(RsvpError.BAD_EXPLICIT_ROUTE)) {
            // RFC 3209 section 4.3.6: the ERO comes back, from the offending sub-object on.
            path.explicitRoute()
                    .map(route -> route.hops()
                            .subList(
                                    node.selector.ownHops(route.hops()),
                                    route.hops().size()))
                    .filter(rest -> !rest.isEmpty())
                    .ifPresent(rest -> objects.add(new ExplicitRoute(rest)));
        }
        IpAddress previous = path.hop().address();
        Envelope direct = Messenger.envelope(in, previous);
        IpAddress via = error.error().equals(RsvpError.NON_RSVP_HOP)
                ? gateway(in, previous).orElse(previous)
                : previous;
        node.messenger.send(
                new Envelope(in.index(), direct.source(), previous, via, direct.ttl(), false),
                new PathErrMessage(objects));
    }

    /** Names the outgoing link where that is the cause, so that the ingress can avoid it. */
    private ErrorSpec errorSpec(
            RsvpInterface in, IpAddress previous, @Nullable Selection selection, RefusedException refusal) {
        return selection == null
                ? in.errorSpec(previous, 0, refusal.error())
                : outInterface(selection).errorSpec(selection.nextHop().address(), 0, refusal.error());
    }

    /** The router that stands between this node and an address beyond a numbered link, if there is one. */
    private Optional<IpAddress> gateway(RsvpInterface in, IpAddress address) {
        return in.isUnnumbered(address) || address.isLinkLocal() || in.isOnLink(address)
                ? Optional.empty()
                : node.environment
                        .network()
                        .route(address)
                        .filter(via -> via.interfaceIndex() == in.index()
                                && !via.address().equals(address))
                        .map(NextHop::address);
    }

    private RsvpInterface outInterface(Selection selection) {
        return Objects.requireNonNull(node.interfaces.get(selection.nextHop().interfaceIndex()));
    }

    private Role role(LspKey key) {
        return node.interfaces.isLocal(key.to()) ? Role.EGRESS : Role.TRANSIT;
    }

    /** The Path without what concerns only its trip over the last link, which may differ from refresh to refresh. */
    private static PathMessage stateOf(PathMessage received) {
        if (received.find(RecoveryLabel.class).isEmpty()
                && received.find(UnknownObject.class).isEmpty()) {
            return new PathMessage(received.objects());
        }
        List<RsvpObject> objects = new ArrayList<>(received.objects());
        objects.removeIf(object ->
                object instanceof RecoveryLabel || (object instanceof UnknownObject && !Messenger.isPassedOn(object)));
        return new PathMessage(objects);
    }
}
