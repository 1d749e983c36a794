package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.engine.route.RsvpInterface;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.message.FlowDescriptor;
import dev.sojourn.rsvp.message.PathErrMessage;
import dev.sojourn.rsvp.message.ResvConfMessage;
import dev.sojourn.rsvp.message.ResvErrMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.object.Adspec;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.ResvConfirm;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.SenderTspec;
import dev.sojourn.rsvp.object.UnknownObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Takes PathErr, ResvErr and ResvConf, and passes them along the LSP (RFC 2205 sections 3.1.7 to 3.1.9). */
final class ErrorRelay {
    private final Node node;

    ErrorRelay(Node node) {
        this.node = node;
    }

    void receive(RsvpInterface via, Envelope envelope, PathErrMessage message) {
        Lsp lsp = message.sender()
                .map(sender -> node.table.get(new LspKey(message.session(), sender)))
                .orElse(null);
        if (lsp == null || !lsp.leavesBy(via.index()) || isFromBeyondTheNextHop(lsp, envelope, message)) {
            node.count(lsp == null ? EngineCounter.NO_MATCHING_STATE : EngineCounter.WRONG_NEIGHBOR);
            return;
        }
        ErrorSpec error = message.errorSpec();
        lsp.noteReported("PathErr", error);
        if (lsp.role == Role.INGRESS) {
            lsp.tunnel().pathErr(lsp, error);
            return;
        }
        List<RsvpObject> objects = onward(message);
        // Some routers drop a PathErr whose sender descriptor lacks either of these.
        if (message.find(SenderTspec.class).isEmpty()) {
            objects.add(lsp.path().tspec());
        }
        if (message.find(Adspec.class).isEmpty()) {
            lsp.path().adspec().ifPresent(objects::add);
        }
        node.messenger.sendUpstream(lsp, new PathErrMessage(objects));
        lsp.failed |= !lsp.forwarding && !error.error().isNotification();
        if (error.has(ErrorSpec.PATH_STATE_REMOVED)) {
            // RFC 3473 section 4.4. The ResvTear is for a previous hop that does not know the flag.
            node.teardown.withdraw(lsp, List.of());
            node.teardown.forget(lsp, "The next hop removed it");
        }
    }

    /**
     * While the next hop's daemon is away, its kernel routes a Path on like any packet, and a router further along
     * refuses it. That must not end an LSP which is still being forwarded.
     */
    private static boolean isFromBeyondTheNextHop(Lsp lsp, Envelope envelope, PathErrMessage message) {
        return lsp.resv != null
                && envelope.ttl() < message.header().sendTtl()
                && !ResvReceiver.isFromNextHop(lsp, envelope.source())
                && !lsp.out().isOnLink(envelope.source());
    }

    void receive(RsvpInterface via, ResvErrMessage message) {
        NextHop from = new NextHop(via.index(), message.hop().address());
        List<FlowDescriptor> flows = message.flowDescriptors();
        if (flows.isEmpty()) {
            node.count(EngineCounter.NO_MATCHING_STATE);
        }
        for (FlowDescriptor flow : flows) {
            Lsp lsp = node.table.get(new LspKey(message.session(), flow.filter().toSenderTemplate()));
            if (lsp == null || !lsp.comesFrom(from)) {
                node.count(lsp == null ? EngineCounter.NO_MATCHING_STATE : EngineCounter.WRONG_NEIGHBOR);
                continue;
            }
            lsp.noteReported("ResvErr", message.errorSpec());
            if (lsp.role == Role.TRANSIT) {
                relay(lsp, message, flow);
            } else if (message.errorSpec().error().equals(RsvpError.RRO_TOO_LARGE)) {
                // RFC 3209 section 4.4.3: only the ingress can stop the recording.
                node.messenger.pathErr(lsp, lsp.in().errorSpec(from.address(), 0, RsvpError.RRO_NOTIFICATION));
            }
        }
    }

    private void relay(Lsp lsp, ResvErrMessage message, FlowDescriptor flow) {
        IpAddress next = lsp.nextHop().address();
        List<RsvpObject> objects =
                new ArrayList<>(List.of(lsp.key.session(), lsp.out().hop(next), message.errorSpec()));
        objects.addAll(Messenger.passedOn(message));
        objects.add(message.style());
        flow.flowspec().ifPresent(objects::add);
        objects.add(flow.filter());
        node.messenger.send(Messenger.envelope(lsp.out(), next), new ResvErrMessage(objects));
    }

    /** The ingress confirms a reservation to a receiver that asked for it. */
    void confirm(Lsp lsp, ResvMessage share, ResvConfirm request) {
        FlowDescriptor flow = share.flowDescriptors().getFirst();
        sendTowardReceiver(
                lsp,
                new ResvConfMessage(List.of(
                        lsp.key.session(),
                        new ErrorSpec(lsp.key.from(), 0, RsvpError.CONFIRMATION),
                        request,
                        share.style(),
                        flow.flowspec().orElseThrow(),
                        flow.filter())));
    }

    void receive(RsvpInterface via, ResvConfMessage message) {
        Optional<Lsp> lsp = message.flowDescriptors().stream()
                .findFirst()
                .map(flow -> node.table.get(
                        new LspKey(message.session(), flow.filter().toSenderTemplate())))
                .filter(found -> found.role == Role.TRANSIT && found.in().index() == via.index());
        if (lsp.isPresent()) {
            sendTowardReceiver(lsp.get(), new ResvConfMessage(onward(message)));
        } else {
            node.count(EngineCounter.NO_MATCHING_STATE);
        }
    }

    private void sendTowardReceiver(Lsp lsp, ResvConfMessage message) {
        IpAddress source = lsp.out().hop(lsp.nextHop().address()).address();
        IpAddress receiver = message.confirm().receiver();
        if (receiver.sameFamily(source)) {
            node.messenger.send(Messenger.downstream(lsp, source, receiver), message);
        } else {
            node.count(EngineCounter.UNUSABLE_MESSAGE);
        }
    }

    private static List<RsvpObject> onward(RsvpMessage message) {
        List<RsvpObject> objects = new ArrayList<>(message.objects());
        objects.removeIf(object -> object instanceof UnknownObject && !Messenger.isPassedOn(object));
        return objects;
    }
}
