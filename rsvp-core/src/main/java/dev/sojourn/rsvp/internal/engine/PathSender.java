package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.internal.extension.Draft;
import dev.sojourn.rsvp.internal.extension.RefusedException;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.object.Adspec;
import dev.sojourn.rsvp.object.AttributesObject;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.ExplicitHop;
import dev.sojourn.rsvp.object.ExplicitRoute;
import dev.sojourn.rsvp.object.LabelRequest;
import dev.sojourn.rsvp.object.LspAttributes;
import dev.sojourn.rsvp.object.LspRequiredAttributes;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RecoveryLabel;
import dev.sojourn.rsvp.object.ReverseLsp;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.SenderTspec;
import dev.sojourn.rsvp.object.SessionAttribute;
import dev.sojourn.rsvp.object.UnknownObject;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Builds and sends the Path of an ingress or a transit node, in the order of RFC 6510 section 2.1. */
final class PathSender {
    private static final int SUGGESTED_LABEL_CLASS = 129;

    /** RFC 3209 section 4.4.3: a notice of a dropped RRO is repeated no more often than this. */
    static final Duration NOTICE_INTERVAL = Duration.ofSeconds(15);

    private final Node node;

    PathSender(Node node) {
        this.node = node;
    }

    /** Sends the Path of an LSP that has been accepted before, and fails the LSP if that is no longer possible. */
    void resend(Lsp lsp, Send why) {
        try {
            send(lsp, lsp.path(), why);
        } catch (RefusedException refusal) {
            node.teardown.fail(lsp, refusal.error(), refusal.reason());
        }
    }

    void send(Lsp lsp, PathMessage path, Send why) throws RefusedException {
        Draft draft = node.extensions.path(lsp, path);
        int room = Messenger.room(lsp.out(), lsp.nextHop().address());
        for (RouteRecording recording : RouteRecording.IN_TURN) {
            PathMessage message = build(lsp, path, draft, recording);
            if (message.length() <= room) {
                long fingerprint = Stored.fingerprint(message);
                boolean changed = fingerprint != lsp.pathSent;
                lsp.pathSent = fingerprint;
                if (why.kind(changed) instanceof Outbound.Kind kind) {
                    node.output.send(Messenger.alongPath(lsp, message, kind));
                }
                if (recording == RouteRecording.NOTHING && (changed || isNoticeDue(node, why))) {
                    reportDroppedRoute(lsp);
                }
                return;
            }
        }
        // Cutting the ERO short instead would send the LSP a way that nobody chose.
        throw new RefusedException(
                RsvpError.BAD_EXPLICIT_ROUTE,
                "the Path does not fit in the MTU of " + lsp.out().name());
    }

    static boolean isNoticeDue(Node node, Send why) {
        return why == Send.REFRESH && node.settings.refreshInterval().compareTo(NOTICE_INTERVAL) >= 0;
    }

    private void reportDroppedRoute(Lsp lsp) {
        node.count(EngineCounter.RRO_TOO_LARGE);
        ErrorSpec notice = lsp.out().errorSpec(lsp.nextHop().address(), 0, RsvpError.RRO_TOO_LARGE);
        lsp.noteFound(notice, "the Path went on without its RRO");
        if (lsp.role == Role.TRANSIT) {
            node.messenger.pathErr(lsp, notice);
        }
    }

    private PathMessage build(Lsp lsp, PathMessage path, Draft draft, RouteRecording recording) {
        IpAddress next = lsp.nextHop().address();
        List<RsvpObject> objects = new ArrayList<>(16);
        objects.add(lsp.key.session());
        objects.add(lsp.out().hop(next));
        objects.add(node.softState.timeValues());
        if (path.explicitRoute().orElse(null) instanceof ExplicitRoute route) {
            objects.add(onward(lsp, route.hops()));
        }
        objects.add(path.require(LabelRequest.class));
        if (path.sessionAttribute().orElse(null) instanceof SessionAttribute attribute) {
            objects.add(sessionAttribute(lsp, attribute, draft));
        }
        addAttributes(objects, draft.requiredAttributes(), path.all(LspRequiredAttributes.class));
        addAttributes(objects, draft.attributes(), path.all(LspAttributes.class));
        for (RsvpObject object : Messenger.passedOn(path)) {
            objects.add(
                    object instanceof ReverseLsp && lsp.role == Role.INGRESS ? reverseLsp(lsp, path, draft) : object);
        }
        objects.add(lsp.key.sender());
        objects.add(tspec(lsp, path));
        objects.add(adspec(lsp, path));
        if (recording != RouteRecording.NOTHING && draft.route().isPresent()) {
            // No label is recorded in a Path: the Resv tells it, and some routers drop an RRO that has one.
            objects.add(recording.of(draft, null));
        }
        switch (lsp.recovery) {
            case NONE -> {}
            case NEXT_HOP -> objects.add(new RecoveryLabel(new Label(lsp.labelOut)));
            case THIS_NODE ->
                objects.add(
                        new UnknownObject(SUGGESTED_LABEL_CLASS, 1, Octets.readAll(Unpooled.copyInt(lsp.labelOut))));
        }
        return new PathMessage(objects);
    }

    /**
     * The ERO to send on (RFC 3209 section 4.3.4.2). Some routers drop a Path that has none, and take themselves for the
     * egress where it ends. So an ERO that starts here, or is used up here, is continued to the destination.
     */
    private static ExplicitRoute onward(Lsp lsp, List<ExplicitHop> received) {
        IpAddress next = lsp.nextHop().address();
        List<ExplicitHop> hops = new ArrayList<>(received.size() + 2);
        if (lsp.eroPrepend && !next.isLinkLocal()) {
            hops.add(ExplicitHop.strict(next));
        }
        hops.addAll(received.subList(lsp.eroConsumed, received.size()));
        boolean reachesEgress = !hops.isEmpty()
                && hops.getLast() instanceof ExplicitHop.Prefix last
                && last.address().equals(lsp.key.to());
        if (!reachesEgress && (lsp.role == Role.INGRESS || lsp.eroConsumed == received.size())) {
            hops.add(ExplicitHop.loose(lsp.key.to()));
        }
        return new ExplicitRoute(hops);
    }

    /** Only the first of its kind means anything; the others go on unchanged (RFC 6510 sections 2 and 3). */
    static void addAttributes(
            List<RsvpObject> objects, AttributesObject edited, List<? extends AttributesObject> received) {
        if (!edited.tlvs().isEmpty() || !received.isEmpty()) {
            objects.add(edited);
        }
        if (received.size() > 1) {
            objects.addAll(received.subList(1, received.size()));
        }
    }

    private static SessionAttribute sessionAttribute(Lsp lsp, SessionAttribute attribute, Draft draft) {
        if (lsp.role != Role.INGRESS || !draft.labelRecordingRequested()) {
            return attribute;
        }
        return new SessionAttribute(
                attribute.affinities(),
                attribute.setupPriority(),
                attribute.holdingPriority(),
                attribute.flags() | SessionAttribute.LABEL_RECORDING_DESIRED,
                attribute.rawName());
    }

    /** RFC 7551 section 5.2: the egress copies neither attributes nor bandwidth unless it finds them here. */
    private static ReverseLsp reverseLsp(Lsp lsp, PathMessage path, Draft draft) {
        List<RsvpObject> objects = new ArrayList<>();
        addAttributes(objects, draft.requiredAttributes(), List.of());
        addAttributes(objects, draft.attributes(), List.of());
        objects.add(tspec(lsp, path));
        return new ReverseLsp(objects);
    }

    static SenderTspec tspec(Lsp lsp, PathMessage path) {
        return lsp.role == Role.INGRESS
                ? SenderTspec.of(
                        path.tspec().bucket().withMaxPacketSize(lsp.out().link().mtu()))
                : path.tspec();
    }

    /** A Path that has no ADSPEC gets one: some routers need it, and its hop count ends loops that no RRO shows. */
    static Adspec adspec(Lsp lsp, PathMessage path) {
        int mtu = lsp.out().link().mtu();
        return path.adspec().orElse(null) instanceof Adspec adspec ? adspec.afterHop(mtu) : Adspec.initial(mtu);
    }
}
