package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.rsvp.internal.engine.route.RsvpInterface;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.message.FlowDescriptor;
import dev.sojourn.rsvp.message.PathTearMessage;
import dev.sojourn.rsvp.message.ResvTearMessage;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpObject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every way in which an LSP or its reservation ends (RFC 2205 sections 3.1.5 and 3.1.6, RFC 5711). */
final class Teardown {
    private final Node node;

    Teardown(Node node) {
        this.node = node;
    }

    void receive(RsvpInterface via, PathTearMessage tear) {
        NextHop from = new NextHop(via.index(), tear.hop().address());
        List<Lsp> named = tear.sender().isEmpty()
                ? node.table.ofSession(tear.session())
                : tear.sender().map(sender -> node.table.get(new LspKey(tear.session(), sender))).stream()
                        .toList();
        if (named.isEmpty()) {
            node.count(EngineCounter.NO_MATCHING_STATE);
        }
        for (Lsp lsp : named) {
            if (lsp.comesFrom(from)) {
                tearDownstream(lsp, Messenger.passedOn(tear));
                forget(lsp, "PathTear received");
            } else {
                node.formerHops.drop(lsp, from);
                node.count(EngineCounter.WRONG_NEIGHBOR);
            }
        }
    }

    void receive(RsvpInterface via, ResvTearMessage tear) {
        if (tear.flowDescriptors().isEmpty()) {
            node.count(EngineCounter.NO_MATCHING_STATE);
        }
        for (FlowDescriptor flow : tear.flowDescriptors()) {
            Lsp lsp = node.table.get(new LspKey(tear.session(), flow.filter().toSenderTemplate()));
            if (lsp == null || lsp.resv == null) {
                node.count(EngineCounter.NO_MATCHING_STATE);
            } else if (lsp.leavesBy(via.index())
                    && ResvReceiver.isFromNextHop(lsp, tear.hop().address())) {
                lsp.note("ResvTear received", tear.hop().address());
                dropReservation(lsp, Messenger.passedOn(tear));
            } else {
                node.count(EngineCounter.WRONG_NEIGHBOR);
            }
        }
    }

    /** Removes an LSP here and downstream. */
    void remove(Lsp lsp, @Nullable String reason) {
        tearDownstream(lsp, List.of());
        forget(lsp, reason);
    }

    /** Ends an LSP for a cause in this node, and tells both of its ends. */
    void fail(Lsp lsp, RsvpError error, String reason) {
        fail(lsp, lsp.upstream != null ? lsp.upstream : lsp.downstream, error, reason);
    }

    /** Likewise for a cause on its outgoing link, which the error then names. */
    void failOutgoing(Lsp lsp, RsvpError error, String reason) {
        fail(lsp, lsp.downstream != null ? lsp.downstream : lsp.upstream, error, reason);
    }

    private void fail(Lsp lsp, @Nullable Adjacency cause, RsvpError error, String reason) {
        ErrorSpec spec = cause == null
                ? new ErrorSpec(lsp.key.from(), 0, error)
                : cause.via.errorSpec(cause.neighbor.address(), ErrorSpec.PATH_STATE_REMOVED, error);
        lsp.noteFound(spec, reason);
        if (lsp.role == Role.INGRESS) {
            lsp.tunnel().failed(lsp, spec);
            return;
        }
        node.messenger.pathErr(lsp, spec);
        withdraw(lsp, List.of());
        remove(lsp, "Torn down");
    }

    /** Ends the reservation but keeps the path state, so that another Resv can bring the LSP back. */
    void dropReservation(Lsp lsp, List<RsvpObject> passedOn) {
        boolean wasUp = lsp.forwarding;
        withdraw(lsp, passedOn);
        release(lsp);
        lsp.failed = true;
        if (lsp.role == Role.INGRESS) {
            lsp.tunnel().lostReservation(lsp, wasUp);
        }
    }

    /** Takes an LSP that starts here off the network, and keeps it to be shown as down. */
    void stopSignalling(Lsp lsp) {
        tearDownstream(lsp, List.of());
        release(lsp);
        node.table.clearDownstream(lsp);
        node.softState.stop(lsp);
        node.output.forget(lsp);
        lsp.failed = true;
    }

    /** Removes an LSP without a word to its present neighbours. */
    void forget(Lsp lsp, @Nullable String reason) {
        if (reason != null) {
            lsp.note(reason);
        }
        node.changed(lsp);
        tearFormerBranch(lsp);
        for (Outbound tear : node.formerHops.remove(lsp)) {
            if (isOpen(tear.neighbor())) {
                node.output.send(tear);
            }
        }
        node.labels.release(lsp);
        node.admission.release(lsp);
        node.softState.stop(lsp);
        node.table.remove(lsp);
        lsp.removed = true;
        if (lsp.forwarding) {
            lsp.forwarding = false;
            node.resvSender.siblingLeft(lsp);
        }
        node.pairs.unregister(lsp);
        node.output.forget(lsp);
    }

    /** Tells the previous hop that the label it was given is void. */
    void withdraw(Lsp lsp, List<RsvpObject> passedOn) {
        if (lsp.role != Role.INGRESS && lsp.resvSent != 0 && isOpen(lsp.upstream)) {
            node.output.send(Messenger.resvTear(lsp, passedOn));
        }
        lsp.resvSent = 0;
    }

    /** Parts from the present next hop: at once, or, if that branch forwards, once the new one does. */
    void leaveBranch(Lsp lsp, NextHop next) {
        Outbound former = lsp.pendingTear;
        if (former == null && lsp.resv != null) {
            lsp.pendingTear = Messenger.pathTear(lsp, List.of());
        } else {
            tearDownstream(lsp, List.of());
        }
        if (former != null && former.neighbor().equals(next)) {
            // Back on the branch that still forwards.
            lsp.pendingTear = null;
        }
        lsp.recovery = Lsp.Recovery.NONE;
        lsp.pathSent = 0;
    }

    void tearFormerBranch(Lsp lsp) {
        if (lsp.pendingTear != null && isOpen(lsp.pendingTear.neighbor())) {
            node.output.send(lsp.pendingTear);
        }
        lsp.pendingTear = null;
    }

    private void tearDownstream(Lsp lsp, List<RsvpObject> passedOn) {
        if (lsp.pathSent != 0 && isOpen(lsp.downstream)) {
            node.output.send(Messenger.pathTear(lsp, passedOn));
        }
        lsp.pathSent = 0;
    }

    private void release(Lsp lsp) {
        tearFormerBranch(lsp);
        node.labels.release(lsp);
        node.admission.release(lsp);
        boolean wasUp = lsp.forwarding;
        lsp.forwarding = false;
        lsp.labelIn = Lsp.NO_LABEL;
        lsp.labelOut = Lsp.NO_LABEL;
        lsp.resv = null;
        lsp.resvExpiresNs = Lsp.NEVER;
        lsp.recovery = Lsp.Recovery.NONE;
        node.changed(lsp);
        if (wasUp) {
            node.pairs.changed(lsp);
            node.resvSender.siblingLeft(lsp);
        }
    }

    private boolean isOpen(@Nullable Adjacency adjacency) {
        return adjacency != null && isOpen(adjacency.neighbor);
    }

    /** An interface that has just been taken out of the configuration still carries the tears. */
    private boolean isOpen(NextHop neighbor) {
        return node.environment
                .network()
                .link(neighbor.interfaceIndex())
                .filter(Link::up)
                .isPresent();
    }
}
