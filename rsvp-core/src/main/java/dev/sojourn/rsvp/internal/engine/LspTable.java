package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.engine.route.RsvpInterface;
import dev.sojourn.rsvp.internal.engine.route.Selection;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.LspState;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.object.Session;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Every LSP, and the indexes that keep each operation independent of their number. */
final class LspTable {
    /** The most LSPs that share one reservation and one Resv. Further senders of a session each stand alone. */
    private static final int MAX_SIBLINGS = 8;

    final LargeMessages large = new LargeMessages();

    private Map<LspKey, Lsp> byKey = new HashMap<>();
    private Map<Session, Lsp> newestOfSession = new HashMap<>();
    private final Map<NextHop, Adjacency> adjacencies = new LinkedHashMap<>();
    private final Map<Routed, Set<Lsp>> routed = new LinkedHashMap<>();

    private final int[][] counts = new int[Role.values().length][LspState.values().length];

    /** What the kernel said when it was asked the way. */
    record Routed(IpAddress toward, NextHop nextHop) {}

    @Nullable
    Lsp get(LspKey key) {
        return byKey.get(key);
    }

    Collection<Lsp> all() {
        return byKey.values();
    }

    int size() {
        return byKey.size();
    }

    int count(Role role, LspState state) {
        return counts[role.ordinal()][state.ordinal()];
    }

    void recount(Lsp lsp) {
        if (lsp.counted != null) {
            counts[lsp.role.ordinal()][lsp.counted.ordinal()]--;
        }
        lsp.counted = lsp.removed ? null : lsp.state();
        if (lsp.counted != null) {
            counts[lsp.role.ordinal()][lsp.counted.ordinal()]++;
        }
    }

    void add(Lsp lsp) {
        byKey.put(lsp.key, lsp);
        List<Lsp> siblings = ofSession(lsp.key.session());
        if (siblings.size() < MAX_SIBLINGS) {
            lsp.sharing = true;
            lsp.sibling = newestOfSession.put(lsp.key.session(), lsp);
        }
    }

    /** The LSP keeps its references to its neighbours, for a last view of it. */
    void remove(Lsp lsp) {
        byKey.remove(lsp.key);
        large.release(lsp);
        leaveUpstream(lsp);
        leaveDownstream(lsp);
        if (byKey.isEmpty()) {
            // A map never gives back the room that it once needed.
            byKey = new HashMap<>();
            newestOfSession = new HashMap<>();
        } else if (lsp.sharing) {
            leaveSession(lsp);
        }
    }

    private void leaveSession(Lsp lsp) {
        List<Lsp> siblings = ofSession(lsp.key.session());
        int position = siblings.indexOf(lsp);
        if (position > 0) {
            siblings.get(position - 1).sibling = lsp.sibling;
        } else if (lsp.sibling != null) {
            newestOfSession.put(lsp.key.session(), lsp.sibling);
        } else {
            newestOfSession.remove(lsp.key.session());
        }
    }

    /** The LSPs that may share a reservation in a session, newest first. */
    List<Lsp> ofSession(Session session) {
        Lsp newest = newestOfSession.get(session);
        if (newest == null || newest.sibling == null) {
            return newest == null ? List.of() : List.of(newest);
        }
        return Lsp.chain(newest, lsp -> lsp.sibling);
    }

    void setUpstream(Lsp lsp, NextHop neighbor, RsvpInterface via) {
        if (!lsp.comesFrom(neighbor)) {
            leaveUpstream(lsp);
            lsp.upstream = adjacencies.computeIfAbsent(neighbor, key -> new Adjacency(key, via));
            lsp.upstream.addIncoming(lsp);
        }
    }

    void setDownstream(Lsp lsp, Selection selection, RsvpInterface via) {
        if (lsp.downstream == null || !lsp.nextHop().equals(selection.nextHop())) {
            leaveDownstream(lsp);
            lsp.downstream = adjacencies.computeIfAbsent(selection.nextHop(), key -> new Adjacency(key, via));
            lsp.downstream.addOutgoing(lsp);
        }
        forgetRoute(lsp);
        lsp.eroConsumed = selection.consumed();
        lsp.eroPrepend = selection.prepend();
        lsp.routedToward = selection.routedToward();
        if (lsp.routedToward != null) {
            routed.computeIfAbsent(new Routed(lsp.routedToward, lsp.nextHop()), key -> new LinkedHashSet<>())
                    .add(lsp);
        }
    }

    void clearDownstream(Lsp lsp) {
        leaveDownstream(lsp);
        lsp.downstream = null;
    }

    @Nullable
    Adjacency adjacency(NextHop neighbor) {
        return adjacencies.get(neighbor);
    }

    List<Adjacency> adjacencies() {
        return List.copyOf(adjacencies.values());
    }

    /** The LSPs whose next hop came from the kernel's routes, by the answer that they rely on. */
    Map<Routed, Set<Lsp>> routed() {
        return routed;
    }

    private void leaveUpstream(Lsp lsp) {
        if (lsp.upstream != null) {
            lsp.upstream.removeIncoming(lsp);
            dropIfUnused(lsp.upstream);
        }
    }

    private void leaveDownstream(Lsp lsp) {
        if (lsp.downstream != null) {
            forgetRoute(lsp);
            lsp.downstream.removeOutgoing(lsp);
            dropIfUnused(lsp.downstream);
        }
    }

    private void forgetRoute(Lsp lsp) {
        if (lsp.routedToward != null) {
            routed.computeIfPresent(
                    new Routed(lsp.routedToward, lsp.nextHop()),
                    (key, lsps) -> lsps.remove(lsp) && lsps.isEmpty() ? null : lsps);
            lsp.routedToward = null;
        }
    }

    private void dropIfUnused(Adjacency adjacency) {
        if (adjacency.incomingCount + adjacency.outgoingCount == 0) {
            adjacencies.remove(adjacency.neighbor);
        }
    }
}
