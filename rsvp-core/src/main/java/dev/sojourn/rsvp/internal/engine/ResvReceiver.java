package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.engine.config.EgressLabel;
import dev.sojourn.rsvp.internal.engine.route.RsvpInterface;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.internal.extension.Draft;
import dev.sojourn.rsvp.internal.extension.RefusedException;
import dev.sojourn.rsvp.message.FlowDescriptor;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.FilterSpec;
import dev.sojourn.rsvp.object.LabelObject;
import dev.sojourn.rsvp.object.LabelRequest;
import dev.sojourn.rsvp.object.LspAttributes;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.ResvConfirm;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes a Resv at a transit node or the ingress, and makes the egress's own (RFC 3209 section 4.1.1). */
final class ResvReceiver {
    private final Node node;

    ResvReceiver(Node node) {
        this.node = node;
    }

    void receive(RsvpInterface via, ResvMessage resv) {
        Optional<RsvpError> refusal = refusalOf(resv);
        if (refusal.isPresent()) {
            boolean distinct = resv.find(Style.class).equals(Optional.of(Style.FIXED_FILTER));
            if (distinct && resv.all(FilterSpec.class).size() > 1) {
                resv.perSender().forEach(part -> receive(via, part));
            } else {
                refuse(via, resv, refusal.get());
            }
            return;
        }
        List<FlowDescriptor> flows = resv.flowDescriptors();
        if (flows.isEmpty()) {
            refuse(via, resv, RsvpError.NO_SENDER_INFORMATION);
        }
        for (FlowDescriptor flow : flows) {
            receive(via, share(resv, flow), flow);
        }
    }

    /** RFC 3209 section 2.4: the WF style is of no use for traffic engineering. */
    private static Optional<RsvpError> refusalOf(ResvMessage resv) {
        Optional<RsvpError> refusal = resv.refusal();
        return refusal.isPresent()
                        || resv.style().equals(Style.FIXED_FILTER)
                        || resv.style().equals(Style.SHARED_EXPLICIT)
                ? refusal
                : Optional.of(RsvpError.UNKNOWN_STYLE);
    }

    private void receive(RsvpInterface via, ResvMessage share, FlowDescriptor flow) {
        Lsp lsp = node.table.get(new LspKey(share.session(), flow.filter().toSenderTemplate()));
        if (lsp == null || !lsp.leavesBy(via.index())) {
            unmatched(via, share, lsp);
            return;
        }
        if (lsp.resv != null && lsp.resv.matches(share)) {
            refreshed(lsp);
            return;
        }
        if (!isFromNextHop(lsp, share.hop().address())) {
            node.count(EngineCounter.WRONG_NEIGHBOR);
            return;
        }
        if (node.interfaces.isOn(flow.recordRoute().orElse(RecordRoute.EMPTY))) {
            node.count(EngineCounter.RESV_LOOP);
            return;
        }
        via.learn(share.hop());
        lsp.unpack();
        accept(lsp, share, flow, Send.IF_CHANGED);
        if (lsp.role == Role.INGRESS && lsp.resv != null) {
            share.find(ResvConfirm.class).ifPresent(confirm -> node.errors.confirm(lsp, share, confirm));
        }
    }

    private void unmatched(RsvpInterface via, ResvMessage share, @Nullable Lsp elsewhere) {
        if (elsewhere != null) {
            // Most likely the branch that a new route is replacing, which an error would only alarm.
            node.count(EngineCounter.WRONG_NEIGHBOR);
        } else if (node.restart.isRecovering()) {
            // RFC 3473 section 9.5.2.
            node.count(EngineCounter.RESV_DURING_RECOVERY);
        } else {
            boolean sessionKnown = !node.table.ofSession(share.session()).isEmpty();
            refuse(via, share, sessionKnown ? RsvpError.NO_SENDER_INFORMATION : RsvpError.NO_PATH_INFORMATION);
        }
    }

    /**
     * A neighbour may answer from another address than the one that the Path was sent to. Then it has to stay with it,
     * so that a former next hop on the same link cannot take the LSP back.
     */
    static boolean isFromNextHop(Lsp lsp, IpAddress address) {
        if (address.equals(lsp.nextHop().address())) {
            return true;
        }
        if (lsp.pendingTear != null) {
            return !lsp.pendingTear.neighbor().equals(new NextHop(lsp.nextHop().interfaceIndex(), address));
        }
        return lsp.resv == null || lsp.resv().hop().address().equals(address);
    }

    /** A Resv that says nothing new, in full or in a summary refresh. */
    void refreshed(Lsp lsp) {
        node.softState.resvRefreshed(lsp);
        node.restart.confirmed(lsp);
    }

    /** Works the reservation out again, after a change in the Path, the links or an extension. */
    void reconsider(Lsp lsp, Send why) {
        if (lsp.role == Role.EGRESS) {
            originate(lsp, why);
        } else if (lsp.resv != null && lsp.pendingTear == null) {
            ResvMessage share = lsp.resv();
            long expiresNs = lsp.resvExpiresNs;
            Lsp.Recovery recovery = lsp.recovery;
            // The next hop has said nothing, so this neither refreshes nor confirms anything.
            lsp.recovery = Lsp.Recovery.NONE;
            accept(lsp, share, share.flowDescriptors().getFirst(), why);
            if (!lsp.removed && lsp.resv != null) {
                lsp.resvExpiresNs = expiresNs;
                lsp.recovery = recovery;
            }
        } else {
            node.resvSender.send(lsp, why);
        }
    }

    private void accept(Lsp lsp, ResvMessage share, FlowDescriptor flow, Send why) {
        PathMessage path = lsp.path();
        Label label;
        Draft draft;
        try {
            label = check(lsp, path, share, flow);
            node.table.large.charge(node, lsp, share);
            draft = node.extensions.resv(lsp, path, flow);
        } catch (RefusedException refusal) {
            reject(lsp, share, refusal);
            return;
        }
        try {
            if (lsp.role == Role.TRANSIT && lsp.labelIn == Lsp.NO_LABEL && !node.restart.reclaimFor(lsp, label)) {
                node.labels.allocate(lsp);
            }
            node.admission.reserve(lsp, Demand.of(path), share.style());
        } catch (RefusedException refusal) {
            // No other Resv would fare better, so the ingress is told too.
            if (refusal.error().equals(RsvpError.BANDWIDTH_UNAVAILABLE)) {
                refuse(lsp.out(), share, refusal.error());
            }
            node.teardown.failOutgoing(lsp, refusal.error(), refusal.reason());
            return;
        }
        boolean moved = lsp.labelOut != label.value() || lsp.pendingTear != null;
        if (lsp.resv != null
                && !lsp.resv().flowDescriptors().getFirst().recordRoute().equals(flow.recordRoute())) {
            lsp.note("Recorded route changed");
        }
        lsp.labelOut = label.value();
        lsp.resv = new Stored<>(share);
        lsp.resvRefreshMs = node.softState.refreshMs(share.timeValues());
        refreshed(lsp);
        node.changed(lsp);
        if (lsp.role == Role.INGRESS) {
            lsp.tunnel().reserved(lsp);
        } else if (moved || !lsp.forwarding) {
            install(lsp, draft, why);
        } else {
            node.resvSender.send(lsp, draft, why);
        }
    }

    private Label check(Lsp lsp, PathMessage path, ResvMessage share, FlowDescriptor flow) throws RefusedException {
        for (Lsp sibling : node.table.siblingsOf(lsp)) {
            if (sibling != lsp
                    && sibling.resv != null
                    && !sibling.resv().style().equals(share.style())) {
                throw new RefusedException(
                        RsvpError.conflictingStyle(sibling.resv().style()), "its session has another style");
            }
        }
        if (flow.flowspec().isEmpty()) {
            throw new RefusedException(RsvpError.BAD_FLOWSPEC, "the Resv has no FLOWSPEC");
        }
        Label label = flow.label()
                .orElseThrow(() -> new RefusedException(RsvpError.UNACCEPTABLE_LABEL, "the Resv has no label"));
        if (label.isReserved() && !label.isNull()) {
            throw new RefusedException(RsvpError.UNACCEPTABLE_LABEL, "label " + label + " is reserved");
        }
        if (label.equals(Label.IMPLICIT_NULL) && !PathReceiver.canDeliver(path)) {
            throw new RefusedException(RsvpError.UNACCEPTABLE_LABEL, "only IP and MPLS can be popped to");
        }
        return label;
    }

    /** Answers with a ResvErr, and lets the reservation go no further. */
    void reject(Lsp lsp, ResvMessage share, RefusedException refusal) {
        lsp.noteFound(refuse(lsp.out(), share, refusal.error()), refusal.reason());
        node.teardown.dropReservation(lsp, List.of());
    }

    private ErrorSpec refuse(RsvpInterface via, ResvMessage resv, RsvpError error) {
        node.count(EngineCounter.RESV_REFUSED);
        ErrorSpec spec = via.errorSpec(resv.hop().address(), 0, error);
        node.messenger.resvErr(via, resv, spec);
        return spec;
    }

    private void originate(Lsp lsp, Send why) {
        PathMessage path = lsp.path();
        Draft draft;
        try {
            draft = node.extensions.resv(lsp, path, null);
            // A label of its own is kept to the end: packets may be on their way with it.
            if (!Labels.hasOwnLabel(lsp)) {
                chooseEgressLabel(lsp, path, draft);
            }
        } catch (RefusedException refusal) {
            node.teardown.fail(lsp, refusal.error(), refusal.reason());
            return;
        }
        if (lsp.forwarding) {
            node.resvSender.send(lsp, draft, why);
        } else if (Labels.hasOwnLabel(lsp)) {
            install(lsp, draft, why);
        } else {
            advertise(lsp, draft, why);
        }
    }

    private void chooseEgressLabel(Lsp lsp, PathMessage path, Draft draft) throws RefusedException {
        int before = lsp.labelIn;
        switch (draft.realLabelRequested() ? EgressLabel.NON_NULL : node.settings.egressLabel()) {
            case IMPLICIT_NULL -> lsp.labelIn = Label.IMPLICIT_NULL.value();
            case EXPLICIT_NULL ->
                lsp.labelIn = path.require(LabelRequest.class).equals(LabelRequest.IPV6)
                        ? Label.IPV6_EXPLICIT_NULL.value()
                        : Label.IPV4_EXPLICIT_NULL.value();
            case NON_NULL -> node.labels.allocate(lsp);
        }
        lsp.forwarding &= lsp.labelIn == before;
    }

    /** Install, then advertise: a Resv goes upstream only once its label forwards. */
    private void install(Lsp lsp, Draft draft, Send why) {
        Object path = lsp.path;
        Object resv = lsp.resv;
        node.labels.install(lsp, () -> {
            node.teardown.tearFormerBranch(lsp);
            advertise(lsp, lsp.path == path && lsp.resv == resv ? draft : null, why);
        });
    }

    private void advertise(Lsp lsp, @Nullable Draft draft, Send why) {
        if (!lsp.forwarding) {
            lsp.forwarding = true;
            lsp.failed = false;
            lsp.note("Up");
            node.pairs.changed(lsp);
        }
        // A step of its own, so that listeners are ready before the first packet can come.
        node.run(() -> {
            node.resvSender.send(lsp, draft, why);
            lsp.pack();
        });
    }

    /** A Resv as it would be if it were about this sender alone. */
    private static ResvMessage share(ResvMessage resv, FlowDescriptor flow) {
        List<RsvpObject> objects = new ArrayList<>(10);
        objects.add(resv.session());
        objects.add(resv.hop());
        objects.add(resv.timeValues());
        for (RsvpObject object : resv.objects()) {
            if (object instanceof FilterSpec) {
                break;
            }
            if (object instanceof ResvConfirm || Messenger.isPassedOn(object)) {
                objects.add(object);
            }
        }
        objects.add(resv.style());
        if (flow.flowspec().isPresent()) {
            objects.add(flow.flowspec().get());
        }
        objects.add(flow.filter());
        for (RsvpObject object : flow.objects()) {
            if (object instanceof LabelObject
                    || object instanceof LspAttributes
                    || object instanceof RecordRoute
                    || Messenger.isPassedOn(object)) {
                objects.add(object);
            }
        }
        return new ResvMessage(objects);
    }
}
