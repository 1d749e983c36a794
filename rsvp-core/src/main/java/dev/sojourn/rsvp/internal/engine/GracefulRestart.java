package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.rsvp.internal.engine.view.Role;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Recovers LSPs when this node or a neighbour has restarted and kept forwarding (RFC 3473 section 9). */
final class GracefulRestart {
    private final Node node;
    private final TimerQueue.Timer recoveryEnd;

    /** What an earlier run left in the forwarder and no LSP has reclaimed yet. */
    private Map<Label, ForwardingEntry> staleLabels = new LinkedHashMap<>();

    private Map<Onward, Label> staleByOnward = new HashMap<>();
    private Map<IpPrefix, ForwardingEntry> stalePushes = new LinkedHashMap<>();

    private record Onward(List<Label> labels, NextHop nextHop) {}

    GracefulRestart(Node node) {
        this.node = node;
        recoveryEnd = node.timer(this::finish);
    }

    boolean isRecovering() {
        return recoveryEnd.isSet();
    }

    void begin(List<ForwardingEntry> entries, Duration recoveryTime) {
        for (ForwardingEntry entry : entries) {
            switch (entry) {
                case ForwardingEntry.Push push -> stalePushes.put(push.prefix(), push);
                case ForwardingEntry.Pop pop -> keep(pop.in(), pop);
                case ForwardingEntry.Swap swap -> {
                    keep(swap.in(), swap);
                    staleByOnward.put(new Onward(swap.labels(), swap.nextHop()), swap.in());
                }
            }
        }
        if (recoveryTime.isZero()) {
            finish();
        } else {
            node.timers().set(recoveryEnd, node.now() + recoveryTime.toNanos());
        }
    }

    private void keep(Label label, ForwardingEntry entry) {
        if (node.labels.pool().claim(label.value())) {
            staleLabels.put(label, entry);
        }
    }

    /** Section 9.5.2: binds the entry that a Path's RECOVERY_LABEL names, if there is one that suits the LSP. */
    void reclaim(Lsp lsp, @Nullable Label label) {
        if (label == null || lsp.labelIn != Lsp.NO_LABEL) {
            return;
        }
        ForwardingEntry entry = staleLabels.get(label);
        if (entry instanceof ForwardingEntry.Swap swap && lsp.role == Role.TRANSIT) {
            bind(lsp, label);
            // Should the next hop have changed meanwhile, the entry goes on forwarding until a Resv replaces it.
            if (swap.nextHop().equals(lsp.nextHop())) {
                lsp.labelOut = (swap.labels().isEmpty()
                                ? Label.IMPLICIT_NULL
                                : swap.labels().getFirst())
                        .value();
                lsp.recovery = Lsp.Recovery.THIS_NODE;
            }
        } else if (entry instanceof ForwardingEntry.Pop && lsp.role == Role.EGRESS) {
            bind(lsp, label);
        }
    }

    /**
     * Binds the entry that leads to the label of a Resv. This finds it where the previous hop sent no RECOVERY_LABEL,
     * because it too has restarted or has not noticed yet.
     */
    boolean reclaimFor(Lsp lsp, Label out) {
        Label in = staleLabels.isEmpty() || out.isNull()
                ? null
                : staleByOnward.get(new Onward(List.of(out), lsp.nextHop()));
        if (in == null || !staleLabels.containsKey(in)) {
            return false;
        }
        bind(lsp, in);
        return true;
    }

    void reclaim(IpPrefix prefix) {
        if (stalePushes.remove(prefix) != null) {
            node.count(EngineCounter.ENTRY_RECOVERED);
        }
    }

    private void bind(Lsp lsp, Label label) {
        staleLabels.remove(label);
        node.labels.bind(lsp, label.value());
        node.count(EngineCounter.ENTRY_RECOVERED);
        lsp.note("Label recovered after a restart");
    }

    /** The next hop has answered, so the Path need name the old label no longer. */
    void confirmed(Lsp lsp) {
        if (lsp.recovery != Lsp.Recovery.NONE) {
            lsp.recovery = Lsp.Recovery.NONE;
            node.pathSender.resend(lsp, Send.IF_CHANGED);
        }
    }

    void finish() {
        node.timers().cancel(recoveryEnd);
        node.counters.add(EngineCounter.STALE_ENTRY_REMOVED, staleLabels.size() + stalePushes.size());
        staleLabels.forEach((label, entry) -> {
            node.labels.remove(entry);
            node.labels.pool().release(label.value());
        });
        stalePushes.values().forEach(node.labels::remove);
        // New maps, since cleared ones would keep their tables.
        staleLabels = new LinkedHashMap<>();
        staleByOnward = new HashMap<>();
        stalePushes = new LinkedHashMap<>();
    }

    /** Section 9.4: the neighbour is back and had lost nothing but the control channel. */
    void resume(Adjacency neighbor) {
        if (!neighbor.frozen) {
            return;
        }
        neighbor.frozen = false;
        long delayNs = 0;
        for (Lsp lsp : neighbor.incoming()) {
            node.softState.pathRefreshed(lsp);
            node.softState.refreshIn(lsp, delayNs += SoftState.PACE_NS);
        }
        for (Lsp lsp : neighbor.outgoing()) {
            if (lsp.resv != null) {
                node.softState.resvRefreshed(lsp);
            }
            node.softState.refreshIn(lsp, delayNs += SoftState.PACE_NS);
        }
    }

    /** Section 9.5.3: the neighbour has restarted and still forwards. */
    void help(Adjacency neighbor, Duration recoveryTime) {
        neighbor.frozen = false;
        long endNs = node.now() + recoveryTime.toNanos();
        for (Lsp lsp : neighbor.incoming()) {
            lsp.note("The previous hop restarted");
            lsp.awaitingPath = true;
            lsp.pathExpiresNs = Math.max(lsp.pathExpiresNs, endNs);
        }
        long gapNs = Math.min(20 * SoftState.PACE_NS, recoveryTime.toNanos() / 2 / (neighbor.outgoingCount + 1));
        long delayNs = 0;
        for (Lsp lsp : neighbor.outgoing()) {
            lsp.note("The next hop restarted");
            if (lsp.labelOut != Lsp.NO_LABEL && lsp.pendingTear == null) {
                lsp.recovery = Lsp.Recovery.NEXT_HOP;
            }
            lsp.resvExpiresNs = Math.max(lsp.resvExpiresNs, endNs);
            node.softState.refreshIn(lsp, delayNs);
            delayNs += gapNs;
        }
    }
}
