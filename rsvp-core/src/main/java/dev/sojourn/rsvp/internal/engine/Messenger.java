package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.rsvp.codec.RsvpCodec;
import dev.sojourn.rsvp.internal.engine.route.RsvpInterface;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.PathTearMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.message.ResvTearMessage;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.message.SessionMessage;
import dev.sojourn.rsvp.object.Association;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.PolicyData;
import dev.sojourn.rsvp.object.ReverseLsp;
import dev.sojourn.rsvp.object.RsvpHop;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.UnknownObject;
import java.util.ArrayList;
import java.util.List;

/** Addresses messages, and builds the errors and tears that come from an LSP's own state. */
final class Messenger {
    private static final int TTL = 255;

    /** For the Router Alert, INTEGRITY and MESSAGE_ID that the layers below may add. */
    private static final int HEADROOM = 112;

    private static final int IPV4_HEADER = 20;
    private static final int IPV6_HEADER = 40;

    private final Node node;

    Messenger(Node node) {
        this.node = node;
    }

    /** The longest message that leaves by this interface in one piece. */
    static int room(RsvpInterface via, IpAddress neighbor) {
        return Math.min(via.link().mtu(), RsvpCodec.MAX_LENGTH)
                - HEADROOM
                - (neighbor instanceof Ipv4Address ? IPV4_HEADER : IPV6_HEADER);
    }

    /** Whether an object that this node does not act on goes along to the next (RFC 2205 section 3.10). */
    static boolean isPassedOn(RsvpObject object) {
        return object instanceof UnknownObject unknown
                ? unknown.handling() == UnknownObject.Handling.FORWARD
                : object instanceof PolicyData || object instanceof Association || object instanceof ReverseLsp;
    }

    static List<RsvpObject> passedOn(RsvpMessage message) {
        List<RsvpObject> passedOn = new ArrayList<>(0);
        for (RsvpObject object : message.objects()) {
            if (isPassedOn(object)) {
                passedOn.add(object);
            }
        }
        return passedOn;
    }

    /** Path and PathTear go from sender to destination, and each hop picks them up (RFC 2205 section 3.1.3). */
    static Outbound alongPath(Lsp lsp, SessionMessage message, Outbound.Kind kind) {
        return new Outbound(
                downstream(lsp, lsp.key.from(), lsp.key.to()),
                message,
                kind,
                message instanceof PathMessage ? List.of(lsp) : List.of());
    }

    /**
     * The envelope of a message that the next hop is to pick up on its way. On an unnumbered IPv4 link it is addressed
     * to that neighbour instead (RFC 3473 section 10.2): without a route over the link, Linux would ask by ARP for the
     * destination and not for the next hop.
     */
    static Envelope downstream(Lsp lsp, IpAddress source, IpAddress destination) {
        IpAddress next = lsp.nextHop().address();
        return next instanceof Ipv4Address && lsp.out().isUnnumbered(next)
                ? envelope(lsp.out(), next)
                : new Envelope(lsp.out().index(), source, destination, next, TTL, true);
    }

    /** All other messages go from neighbour to neighbour. */
    static Envelope envelope(RsvpInterface via, IpAddress neighbor) {
        return new Envelope(via.index(), via.hop(neighbor).address(), neighbor, neighbor, TTL, false);
    }

    void send(Envelope envelope, SessionMessage message) {
        node.output.send(new Outbound(envelope, message, Outbound.Kind.TRIGGER, List.of()));
    }

    void sendUpstream(Lsp lsp, SessionMessage message) {
        send(envelope(lsp.in(), lsp.previousHop().address()), message);
    }

    void pathErr(Lsp lsp, ErrorSpec error) {
        sendUpstream(lsp, lsp.path().errorReply(error));
    }

    /** Refuses, or remarks on, one sender's share of a Resv. */
    void resvErr(RsvpInterface via, ResvMessage share, ErrorSpec error) {
        IpAddress neighbor = share.hop().address();
        send(envelope(via, neighbor), share.errorReply(via.hop(neighbor), error));
    }

    /** With the whole sender descriptor, ADSPEC included: some routers drop a PathTear that lacks it. */
    static Outbound pathTear(Lsp lsp, List<RsvpObject> passedOn) {
        PathMessage path = lsp.path();
        List<RsvpObject> objects = new ArrayList<>();
        objects.add(lsp.key.session());
        objects.add(lsp.out().hop(lsp.nextHop().address()));
        objects.addAll(passedOn);
        objects.addAll(List.of(lsp.key.sender(), PathSender.tspec(lsp, path), PathSender.adspec(lsp, path)));
        return alongPath(lsp, new PathTearMessage(objects), Outbound.Kind.TRIGGER);
    }

    /** With the FLOWSPEC, which RFC 2205 lets a sender leave out but some routers need. */
    static Outbound resvTear(Lsp lsp, List<RsvpObject> passedOn) {
        PathMessage path = lsp.path();
        List<RsvpObject> objects = new ArrayList<>();
        objects.add(lsp.key.session());
        objects.add(resvHop(lsp, path));
        objects.addAll(passedOn);
        objects.add(ResvSender.style(lsp, path));
        objects.add(ResvSender.flowspec(lsp, path, ResvSender.received(lsp)));
        objects.add(lsp.key.sender().toFilterSpec());
        return new Outbound(
                envelope(lsp.in(), lsp.previousHop().address()),
                new ResvTearMessage(objects),
                Outbound.Kind.TRIGGER,
                List.of());
    }

    /** Returns the previous hop's own handle to it (RFC 2205 section 3.1.4). */
    static RsvpHop resvHop(Lsp lsp, PathMessage path) {
        RsvpHop own = lsp.in().hop(lsp.previousHop().address());
        return new RsvpHop(
                own.address(),
                path.hop().handle(),
                path.hop().interfaceIds().isEmpty() ? List.of() : own.interfaceIds());
    }
}
