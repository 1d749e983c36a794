package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.rsvp.codec.RsvpCodec;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.internal.extension.Draft;
import dev.sojourn.rsvp.internal.extension.RefusedException;
import dev.sojourn.rsvp.message.FlowDescriptor;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.Flowspec;
import dev.sojourn.rsvp.object.LabelObject;
import dev.sojourn.rsvp.object.LspAttributes;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.SessionAttribute;
import dev.sojourn.rsvp.object.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Builds and sends the Resv of the egress or a transit node, in the order of RFC 6510 section 3.1. */
final class ResvSender {
    private final Node node;

    /** One sender's part in a Resv. {@code received} is absent at the egress. */
    private record Part(Lsp lsp, PathMessage path, @Nullable FlowDescriptor received, Draft draft) {}

    ResvSender(Node node) {
        this.node = node;
    }

    static boolean isAdvertised(Lsp lsp) {
        return lsp.role != Role.INGRESS && lsp.forwarding && !lsp.removed && !lsp.awaitingPath;
    }

    void send(Lsp lsp, Send why) {
        send(lsp, null, why);
    }

    /** Does nothing for an LSP that has no label to advertise. Without a draft, the extensions are asked for one. */
    void send(Lsp lsp, @Nullable Draft draft, Send why) {
        Part own = isAdvertised(lsp) ? part(lsp, draft) : null;
        if (own == null) {
            return;
        }
        int room = Messenger.room(lsp.in(), lsp.previousHop().address());
        List<Part> parts = withSiblings(own);
        if (parts.size() > 1 && send(parts, RouteRecording.EVERYTHING, room, why)) {
            return;
        }
        for (RouteRecording recording : RouteRecording.IN_TURN) {
            // Without its RRO it is sent whatever its size: the rest is what the next hop was able to send.
            if (send(List.of(own), recording, recording == RouteRecording.NOTHING ? RsvpCodec.MAX_LENGTH : room, why)) {
                return;
            }
        }
    }

    /** Tells the previous hop who is left in a shared reservation that an LSP has gone from. */
    void siblingLeft(Lsp lsp) {
        for (Lsp sibling : node.table.ofSession(lsp.key.session())) {
            if (sibling != lsp && sibling.upstream == lsp.upstream) {
                node.run(() -> send(sibling, Send.IF_CHANGED));
            }
        }
    }

    /**
     * An SE Resv lists every sender that comes from the previous hop (RFC 3209 section 4.6.4). The newest is first, for
     * routers that read one only.
     */
    private List<Part> withSiblings(Part own) {
        Lsp lsp = own.lsp();
        List<Lsp> siblings = node.table.siblingsOf(lsp);
        if (siblings.size() == 1 || !isShared(lsp)) {
            return List.of(own);
        }
        List<Part> parts = new ArrayList<>();
        for (Lsp sibling : siblings) {
            if (sibling == lsp) {
                parts.add(own);
            } else if (sibling.upstream == lsp.upstream && isAdvertised(sibling) && isShared(sibling)) {
                Optional.ofNullable(part(sibling, null)).ifPresent(parts::add);
            }
        }
        return parts;
    }

    private static boolean isShared(Lsp lsp) {
        return lsp.sharing && style(lsp, lsp.path()).equals(Style.SHARED_EXPLICIT);
    }

    /** Null if an extension now refuses what it had accepted. */
    private @Nullable Part part(Lsp lsp, @Nullable Draft draft) {
        PathMessage path = lsp.path();
        FlowDescriptor received = received(lsp);
        try {
            return new Part(lsp, path, received, draft != null ? draft : node.extensions.resv(lsp, path, received));
        } catch (RefusedException refusal) {
            node.softState.recheck(lsp, 0);
            return null;
        }
    }

    /** False if the message would be longer than {@code room}. */
    private boolean send(List<Part> parts, RouteRecording recording, int room, Send why) {
        ResvMessage message = build(parts, recording);
        if (message.length() > room) {
            return false;
        }
        long fingerprint = Stored.fingerprint(message);
        boolean changed = false;
        List<LspHandle> lsps = new ArrayList<>(parts.size());
        for (Part part : parts) {
            changed |= part.lsp().resvSent != fingerprint;
            part.lsp().resvSent = fingerprint;
            lsps.add(part.lsp());
        }
        Part first = parts.getFirst();
        Envelope envelope =
                Messenger.envelope(first.lsp().in(), first.lsp().previousHop().address());
        if (why.kind(changed) instanceof Outbound.Kind kind) {
            node.output.send(new Outbound(envelope, message, kind, lsps));
        }
        if (recording == RouteRecording.NOTHING && hasRoute(first) && (changed || PathSender.isNoticeDue(node, why))) {
            reportDroppedRoute(first.lsp());
        }
        return true;
    }

    private void reportDroppedRoute(Lsp lsp) {
        node.count(EngineCounter.RRO_TOO_LARGE);
        ErrorSpec notice = lsp.in().errorSpec(lsp.previousHop().address(), 0, RsvpError.RRO_TOO_LARGE);
        lsp.noteFound(notice, "the Resv went on without its RRO");
        if (lsp.role == Role.TRANSIT) {
            node.messenger.resvErr(lsp.out(), lsp.resv(), notice);
        }
    }

    private ResvMessage build(List<Part> parts, RouteRecording recording) {
        Part first = parts.getFirst();
        List<RsvpObject> objects = new ArrayList<>(12);
        objects.add(first.lsp().key.session());
        objects.add(Messenger.resvHop(first.lsp(), first.path()));
        objects.add(node.softState.timeValues());
        if (first.received() == null) {
            objects.add(style(first.lsp(), first.path()));
        } else {
            // What was kept of the received Resv has the same three objects first, and the STYLE before the flow.
            List<RsvpObject> received = first.lsp().resv().objects();
            for (int i = objects.size(); !(received.get(i) instanceof Flowspec); i++) {
                objects.add(received.get(i));
            }
        }
        objects.add(merged(parts));
        for (Part part : parts) {
            addFilter(objects, part, recording);
        }
        return new ResvMessage(objects);
    }

    private static void addFilter(List<RsvpObject> objects, Part part, RouteRecording recording) {
        Label label = new Label(part.lsp().labelIn);
        objects.add(part.lsp().key.sender().toFilterSpec());
        objects.add(new LabelObject(label));
        List<LspAttributes> attributes = new ArrayList<>(1);
        List<RsvpObject> passedOn = new ArrayList<>(0);
        for (RsvpObject object : part.received() == null
                ? List.<RsvpObject>of()
                : part.received().objects()) {
            if (object instanceof LspAttributes each) {
                attributes.add(each);
            } else if (Messenger.isPassedOn(object)) {
                passedOn.add(object);
            }
        }
        PathSender.addAttributes(objects, part.draft().attributes(), attributes);
        if (recording != RouteRecording.NOTHING && hasRoute(part)) {
            boolean withLabel = part.path()
                    .sessionAttribute()
                    .filter(attribute -> attribute.has(SessionAttribute.LABEL_RECORDING_DESIRED))
                    .isPresent();
            objects.add(recording.of(part.draft(), withLabel ? label : null));
        }
        objects.addAll(passedOn);
    }

    /** A transit node adds to an RRO but never starts one, which would pass for the whole route. */
    private static boolean hasRoute(Part part) {
        return part.draft().route().isPresent()
                || (part.received() == null && part.draft().routeRequired());
    }

    /** The largest rate and the smallest MTU. */
    private static Flowspec merged(List<Part> parts) {
        Flowspec largest = null;
        int mtu = Integer.MAX_VALUE;
        for (Part part : parts) {
            Flowspec flowspec = flowspec(part.lsp(), part.path(), part.received());
            mtu = Math.min(mtu, flowspec.bucket().maxPacketSize());
            if (largest == null || flowspec.bucket().rate() > largest.bucket().rate()) {
                largest = flowspec;
            }
        }
        return withMtu(Objects.requireNonNull(largest), mtu);
    }

    static Flowspec flowspec(Lsp lsp, PathMessage path, @Nullable FlowDescriptor received) {
        return withMtu(
                received == null
                        ? Flowspec.controlledLoad(path.tspec().bucket())
                        : received.flowspec().orElseThrow(),
                PathMtu.of(lsp, path, received));
    }

    private static Flowspec withMtu(Flowspec flowspec, int mtu) {
        return new Flowspec(flowspec.service(), flowspec.bucket().withMaxPacketSize(mtu), flowspec.furtherParameters());
    }

    static @Nullable FlowDescriptor received(Lsp lsp) {
        return lsp.resv == null ? null : lsp.resv().flowDescriptors().getFirst();
    }

    static Style style(Lsp lsp, PathMessage path) {
        if (lsp.resv != null) {
            return lsp.resv().style();
        }
        return Demand.of(path).shared() ? Style.SHARED_EXPLICIT : Style.FIXED_FILTER;
    }
}
