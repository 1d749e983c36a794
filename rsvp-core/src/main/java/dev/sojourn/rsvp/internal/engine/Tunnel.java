package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.engine.resource.NumberPool;
import dev.sojourn.rsvp.internal.engine.route.Selection;
import dev.sojourn.rsvp.internal.engine.view.History;
import dev.sojourn.rsvp.internal.engine.view.LspError;
import dev.sojourn.rsvp.internal.extension.RefusedException;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.SenderTemplate;
import dev.sojourn.rsvp.object.Session;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one LSP up from this node: it retries with back-off, and moves by make-before-break (RFC 3209 section 4.6.4).
 * Each attempt that differs from the last is a new LSP with a new ID, so that late messages cannot harm it.
 */
abstract sealed class Tunnel permits ConfiguredTunnel, ReverseTunnel {
    final Node node;
    History history = History.EMPTY;

    @Nullable
    LspError lastError;

    boolean closed;

    /** Whether it waits in {@link Ingress}'s queue. */
    boolean queued;

    final Retry retry;
    private final TunnelLsps lsps;
    private @Nullable Instance current;
    private @Nullable Instance replacement;

    /** Whether a new LSP is wanted even on the same route. */
    private boolean moveWanted;

    /** What the last attempt signalled; null if it found no way. */
    private @Nullable Intent lastTried;

    /** An LSP, and what it was signalled for. */
    record Instance(Lsp lsp, Intent intent) {}

    Tunnel(Node node) {
        this.node = node;
        retry = new Retry(node, this);
        lsps = new TunnelLsps(node, this);
    }

    abstract Session session(IpAddress sender);

    /** What to signal, without a route. */
    abstract Intent unrouted();

    /** What to signal now, or empty if there is no way, after the reason has been recorded. */
    abstract Optional<Intent> plan();

    /** The objects of a Path that depend on its LSP ID. */
    abstract List<RsvpObject> objectsFor(SenderTemplate sender);

    /** Steers the tunnel's traffic into an LSP, or into none, and goes on once that holds. */
    abstract void steer(@Nullable Lsp lsp, Runnable then);

    /** Whether the traffic may leave one LSP for another that is up. */
    abstract boolean mayMove(Lsp old, Lsp next);

    /** The current LSP was up, and its reservation has been torn down or has timed out. */
    abstract void reportLostReservation();

    /** Tells whoever chose the route that it failed. */
    abstract void report(Intent intent, ErrorSpec error);

    final Instance current() {
        return Objects.requireNonNull(current);
    }

    final boolean isCurrent(Lsp lsp) {
        return current != null && current.lsp() == lsp;
    }

    /** What one of the tunnel's LSPs was signalled for; for a retiring one, what the current one was. */
    final Intent intentOf(Lsp lsp) {
        return replacement != null && replacement.lsp() == lsp
                ? replacement.intent()
                : current().intent();
    }

    /** False if there is no LSP ID left. */
    final boolean open(int preferredLspId) {
        int lspId = node.ingress.takeLspId(preferredLspId);
        if (lspId == NumberPool.NONE) {
            return false;
        }
        current = lsps.create(unrouted(), lspId);
        node.ingress.request(this);
        return true;
    }

    final void close(String reason) {
        closed = true;
        retry.stop();
        steer(null, () -> {});
        lsps.retireAll();
        dropReplacement();
        lsps.discard(current().lsp(), reason);
    }

    final void reoptimize() {
        moveWanted = true;
        current().lsp().note("Reoptimization requested");
        retry.startOver();
    }

    /** Compares what is wanted with what there is, and takes the next step. */
    final void attempt() {
        Lsp lsp = current().lsp();
        Optional<Intent> plan = plan();
        boolean tried = retry.isWaiting() && plan.equals(Optional.ofNullable(lastTried));
        lastTried = plan.orElse(null);
        if (tried) {
            // Asked out of turn, with nothing new to try.
            return;
        }
        if (plan.isEmpty()) {
            dropReplacement();
            if (lsp.resv == null) {
                node.teardown.stopSignalling(lsp);
            }
            retry.backOff();
        } else if (lsp.resv == null) {
            signalCurrent(plan.get());
        } else if (moveWanted || !plan.get().equals(current().intent())) {
            signalReplacement(plan.get());
        } else {
            dropReplacement();
            retry.stop();
        }
    }

    private void signalCurrent(Intent intent) {
        moveWanted = false;
        Instance former = current();
        if (former.lsp().downstream != null && intent.equals(former.intent())) {
            repeat(former.lsp());
            return;
        }
        // An ID that has never been on the wire is kept: it may be the one from before a restart.
        boolean unused = former.intent().selection() == null;
        if (unused && intent.sender().equals(former.lsp().key.from())) {
            node.table.setPath(former.lsp(), lsps.template(former.lsp().key, intent));
            current = new Instance(former.lsp(), intent);
        } else {
            Instance next = newInstance(intent);
            if (next == null) {
                return;
            }
            current = next;
            lsps.discard(former.lsp(), null);
        }
        signal(current(), lastError == null || !intent.equals(former.intent()) ? "Signalling" : null);
    }

    private void signalReplacement(Intent intent) {
        if (replacement != null && replacement.intent().equals(intent)) {
            repeat(replacement.lsp());
            return;
        }
        dropReplacement();
        replacement = newInstance(intent);
        if (replacement != null) {
            signal(replacement, retry.isFirstAttempt() ? "Make-before-break" : null);
        }
    }

    private void repeat(Lsp lsp) {
        if (!lsp.failed && lsp.resv == null) {
            lsp.note("No answer yet; Path sent again");
        }
        retry.backOff();
        node.pathSender.resend(lsp, Send.AGAIN);
    }

    private void signal(Instance instance, @Nullable String event) {
        Lsp lsp = instance.lsp();
        Selection selection = Objects.requireNonNull(instance.intent().selection());
        PathMessage path = lsp.path();
        lsp.failed = false;
        node.table.setDownstream(
                lsp,
                selection,
                Objects.requireNonNull(node.interfaces.get(selection.nextHop().interfaceIndex())));
        node.pairs.register(lsp, path);
        node.changed(lsp);
        if (event != null) {
            lsp.note(event + " through " + selection.nextHop().address() + " on "
                    + lsp.out().name());
        }
        retry.backOff();
        try {
            node.admission.check(lsp, Demand.of(path), lsp.out());
            node.pathSender.send(lsp, path, Send.IF_CHANGED);
        } catch (RefusedException refusal) {
            node.teardown.failOutgoing(lsp, refusal.error(), refusal.reason());
            return;
        }
        retry.sent();
        node.softState.start(lsp);
        node.ingress.awaitAnswer(this);
    }

    /** Holds one of the tunnel's LSPs against the links, routes and settings as they are now. */
    final void reconsider(Lsp lsp) {
        if (lsp.downstream == null) {
            return;
        }
        try {
            node.admission.check(lsp, Demand.of(lsp.path()), lsp.out());
            if (!lsps.isRetiring(lsp) && !lsp.nextHop().equals(reselect(lsp).nextHop())) {
                retry.startOver();
            }
            node.pathSender.send(lsp, lsp.path(), Send.IF_CHANGED);
        } catch (RefusedException refusal) {
            node.teardown.failOutgoing(lsp, refusal.error(), refusal.reason());
            return;
        }
        node.softState.start(lsp);
        node.resvs.reconsider(lsp, Send.IF_CHANGED);
    }

    /** The next hop that an LSP would get now. */
    abstract Selection reselect(Lsp lsp) throws RefusedException;

    /** A Resv has been accepted for one of the tunnel's LSPs, for the first time or with a change. */
    final void reserved(Lsp lsp) {
        if (lsp.removed || lsp.resv == null) {
            return;
        }
        if (isCurrent(lsp)) {
            if (replacement == null && !lsp.forwarding) {
                retry.pause();
            }
            steer(lsp, () -> up(lsp));
        } else if (isReplacement(lsp)) {
            node.ingress.answered(this);
            up(lsp);
            switchOverIfReady();
        }
    }

    private void up(Lsp lsp) {
        if (!lsp.forwarding && !lsp.removed && lsp.resv != null) {
            if (replacement == null) {
                retry.succeeded();
            }
            lsp.forwarding = true;
            lsp.failed = false;
            lsp.note("LSP " + lsp.key.lspId() + " is up");
            node.pairs.changed(lsp);
            node.run(lsp::pack);
        }
    }

    /** Moves the traffic once the replacement is up, and retires the old LSP a little later. */
    final void switchOverIfReady() {
        if (closed || replacement == null || !replacement.lsp().forwarding) {
            return;
        }
        Lsp old = current().lsp();
        Lsp next = replacement.lsp();
        if (!mayMove(old, next)) {
            return;
        }
        current = replacement;
        replacement = null;
        moveWanted = false;
        retry.stop();
        node.count(EngineCounter.MAKE_BEFORE_BREAK);
        next.note("Traffic moved from LSP " + old.key.lspId() + " to LSP " + next.key.lspId());
        node.changed(old);
        lsps.retireLater(old);
        steer(next, () -> {});
    }

    final void pathErr(Lsp lsp, ErrorSpec spec) {
        RsvpError error = spec.error();
        if (spec.has(ErrorSpec.PATH_STATE_REMOVED)) {
            // RFC 3473 section 4.4: whatever the code, nothing is left downstream, not even to tear.
            lsp.pathSent = 0;
            failed(lsp, spec);
        } else if (error.equals(RsvpError.RRO_TOO_LARGE) || error.equals(RsvpError.RRO_NOTIFICATION)) {
            lsps.stopRecording(lsp);
        } else if (PathErrs.asksForNewRoute(error)) {
            if (isCurrent(lsp) && replacement == null) {
                report(current().intent(), spec);
                moveWanted = true;
                retry.backOffUnlessWaiting();
            }
        } else if (isCurrent(lsp) && !PathErrs.ends(error, lsp.resv != null)) {
            if (error.equals(RsvpError.REVERSE_LSP_FAILURE)) {
                // Another route may have room in both directions.
                report(current().intent(), spec);
                retry.backOffUnlessWaiting();
            }
        } else if (!error.isNotification()) {
            failed(lsp, spec);
        }
    }

    /** One of the tunnel's LSPs is beyond repair. The error is in the history already. */
    final void failed(Lsp lsp, ErrorSpec error) {
        if (isReplacement(lsp)) {
            report(Objects.requireNonNull(replacement).intent(), error);
            dropReplacement();
            node.ingress.answered(this);
            retry.backOffUnlessWaiting();
        } else if (isCurrent(lsp)) {
            report(current().intent(), error);
            boolean wasUp = lsp.forwarding;
            node.teardown.stopSignalling(lsp);
            // The link of a pre-empted LSP is known to be full, so there is no hurry.
            currentLost(wasUp && !PathErrs.isPreemption(error.error()));
        } else {
            lsps.retire(lsp);
        }
    }

    /** One of the tunnel's LSPs has no reservation any more, but its Path still stands. */
    final void lostReservation(Lsp lsp, boolean wasUp) {
        if (isCurrent(lsp)) {
            if (wasUp) {
                reportLostReservation();
            }
            currentLost(wasUp);
        } else if (!isReplacement(lsp)) {
            lsps.retire(lsp);
        }
    }

    private void currentLost(boolean retryAtOnce) {
        node.ingress.answered(this);
        if (replacement != null) {
            Lsp lost = current().lsp();
            current = replacement;
            replacement = null;
            lsps.discard(lost, null);
            node.changed(current().lsp());
            if (current().lsp().resv != null) {
                moveWanted = false;
                retry.stop();
                steer(current().lsp(), () -> {});
                return;
            }
        }
        steer(null, () -> {});
        if (retryAtOnce) {
            retry.afterLoss();
        } else {
            retry.backOffUnlessWaiting();
        }
    }

    private boolean isReplacement(Lsp lsp) {
        return replacement != null && replacement.lsp() == lsp;
    }

    private void dropReplacement() {
        if (replacement != null) {
            Lsp lsp = replacement.lsp();
            replacement = null;
            lsps.discard(lsp, null);
        }
    }

    private @Nullable Instance newInstance(Intent intent) {
        int lspId = node.ingress.takeLspId(0);
        if (lspId == NumberPool.NONE) {
            current().lsp().note("Every LSP ID is in use");
            retry.backOff();
            return null;
        }
        return lsps.create(intent, lspId);
    }
}
