package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.object.TimeValues;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Refreshes and time-outs (RFC 2205 section 3.7). Each LSP has one timer, set to the earliest of its deadlines. */
final class SoftState {
    private static final long NS_PER_MS = 1_000_000;

    /** (K + 0.5) * 1.5 with K = 3, for each millisecond of the refresh interval. */
    private static final long LIFETIME_NS_PER_MS = 5_250_000;

    /** How often a Path is repeated at most while an answer is awaited, and the least that a next hop can ask for. */
    private static final int RETRY_MS = 1000;

    /** The gap between LSPs when many must be looked at, which leaves room for other work. */
    static final long PACE_NS = 50_000;

    private final Node node;
    private RefreshCohort newestCohort = new RefreshCohort();

    SoftState(Node node) {
        this.node = node;
    }

    RefreshCohort joinCohort() {
        newestCohort = newestCohort.join();
        return newestCohort;
    }

    TimeValues timeValues() {
        return new TimeValues(ownRefreshMs());
    }

    /** A neighbour's refresh interval. Zero would time out at once, and is taken to be this node's own. */
    int refreshMs(TimeValues received) {
        return received.refreshMs() == 0 ? ownRefreshMs() : (int) Math.min(received.refreshMs(), Integer.MAX_VALUE);
    }

    /** Starts the refreshes, or brings the next one forward if the interval has become shorter. */
    void start(Lsp lsp) {
        long intervalNs = intervalNs(lsp);
        if (lsp.refreshAtNs > node.now() + intervalNs * 3 / 2) {
            lsp.refreshAtNs = nextRefreshNs(lsp, node.now(), intervalNs);
        }
        arm(lsp);
    }

    void stop(Lsp lsp) {
        lsp.refreshAtNs = Lsp.NEVER;
        lsp.recheck = false;
        node.timers().cancel(lsp);
    }

    void pathRefreshed(Lsp lsp) {
        lsp.pathExpiresNs = node.now() + lsp.pathRefreshMs * LIFETIME_NS_PER_MS;
        arm(lsp);
    }

    void resvRefreshed(Lsp lsp) {
        lsp.resvExpiresNs = node.now() + lsp.resvRefreshMs * LIFETIME_NS_PER_MS;
        start(lsp);
    }

    /** Whether a Path that arrives now comes sooner after the last than any refresh would. */
    boolean isTooEarlyForRefresh(Lsp lsp) {
        long lastNs = lsp.pathExpiresNs - lsp.pathRefreshMs * LIFETIME_NS_PER_MS;
        return node.now() - lastNs < lsp.pathRefreshMs * NS_PER_MS / 2;
    }

    void refreshIn(Lsp lsp, long delayNs) {
        lsp.refreshAtNs = node.now() + delayNs;
        arm(lsp);
    }

    /** Has an LSP held against the links, the settings and the extensions soon. */
    void recheck(Lsp lsp, long delayNs) {
        lsp.recheck = true;
        if (lsp.deadlineNs() > node.now() + delayNs) {
            node.timers().set(lsp, node.now() + delayNs);
        }
    }

    void recheckAll(Collection<Lsp> lsps) {
        long delayNs = 0;
        for (Lsp lsp : lsps) {
            recheck(lsp, delayNs);
            delayNs += PACE_NS;
        }
    }

    void recheckNow(Lsp lsp) {
        lsp.recheck = false;
        lsp.unpack();
        if (lsp.role == Role.INGRESS) {
            lsp.tunnel().reconsider(lsp);
        } else {
            node.paths.reconsider(lsp);
        }
        node.changed(lsp);
        node.run(lsp::pack);
    }

    void due(Lsp lsp) {
        long now = node.now();
        if (!lsp.removed && lsp.recheck) {
            recheckNow(lsp);
        }
        if (!lsp.removed && lsp.pathExpiresNs <= now) {
            pathExpired(lsp);
        }
        if (!lsp.removed && lsp.resvExpiresNs <= now) {
            resvExpired(lsp);
        }
        if (!lsp.removed && lsp.refreshAtNs <= now) {
            lsp.refreshAtNs = nextRefreshNs(lsp, now, intervalNs(lsp));
            refresh(lsp);
            lsp.pack();
        }
        arm(lsp);
    }

    private void pathExpired(Lsp lsp) {
        if (lsp.forwarding && isFrozen(lsp.upstream)) {
            pathRefreshed(lsp);
        } else {
            node.count(EngineCounter.PATH_TIMEOUT);
            node.teardown.remove(lsp, "Path timed out");
        }
    }

    private void resvExpired(Lsp lsp) {
        if (isFrozen(lsp.downstream)) {
            resvRefreshed(lsp);
        } else {
            node.count(EngineCounter.RESV_TIMEOUT);
            lsp.note("Resv timed out");
            node.teardown.dropReservation(lsp, List.of());
        }
    }

    private void refresh(Lsp lsp) {
        if (lsp.downstream != null && !lsp.downstream.frozen) {
            if (isAwaitingAnswer(lsp)) {
                node.pathSender.resend(lsp, Send.AGAIN);
            } else if (!node.output.summarizePath(lsp, lsp.nextHop())) {
                node.pathSender.resend(lsp, Send.REFRESH);
            }
        }
        if (ResvSender.isAdvertised(lsp)
                && !isFrozen(lsp.upstream)
                && !node.output.summarizeResv(lsp, lsp.previousHop())) {
            node.resvSender.send(lsp, Send.REFRESH);
        }
    }

    /** Whether a transit node has changed something that the ingress knows nothing of, and so will not retry. */
    private static boolean isAwaitingAnswer(Lsp lsp) {
        return lsp.recovery != Lsp.Recovery.NONE || lsp.pendingTear != null;
    }

    /**
     * Some routers send a Resv only in answer to a Path. So that theirs does not time out, the Path is refreshed as
     * often as they say the Resv is.
     */
    private long intervalNs(Lsp lsp) {
        int ms = ownRefreshMs();
        if (isAwaitingAnswer(lsp)) {
            ms = Math.min(ms, 2 * RETRY_MS);
        } else if (lsp.resv != null) {
            ms = Math.min(ms, Math.max(lsp.resvRefreshMs, RETRY_MS));
        }
        return ms * NS_PER_MS;
    }

    private long nextRefreshNs(Lsp lsp, long nowNs, long intervalNs) {
        return lsp.cohort.nextRefreshNs(nowNs, intervalNs, node.environment.random());
    }

    /** A timer is only ever brought forward. One that fires early finds nothing due, which is cheaper than moving it. */
    private void arm(Lsp lsp) {
        long deadlineNs = Math.min(lsp.refreshAtNs, Math.min(lsp.pathExpiresNs, lsp.resvExpiresNs));
        if (!lsp.removed && deadlineNs < lsp.deadlineNs()) {
            node.timers().set(lsp, deadlineNs);
        }
    }

    private int ownRefreshMs() {
        return node.refreshInterval.ms();
    }

    private static boolean isFrozen(@Nullable Adjacency adjacency) {
        return adjacency != null && adjacency.frozen;
    }
}
