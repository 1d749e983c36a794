package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.engine.route.RsvpInterface;
import dev.sojourn.rsvp.internal.engine.route.Selection;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.LspState;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.object.Session;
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

    private final LspList list = new LspList();
    private Map<Session, Lsp> newestOfSession = new HashMap<>();
    /** Those for which their session had no room. */
    private Map<LspKey, Lsp> standingAlone = new HashMap<>();

    private final Map<NextHop, Adjacency> adjacencies = new LinkedHashMap<>();
    private final Map<Routed, Set<Lsp>> routed = new LinkedHashMap<>();

    private final int[][] counts = new int[Role.values().length][LspState.values().length];

    /** What the kernel said when it was asked the way. */
    record Routed(IpAddress toward, NextHop nextHop) {}

    @Nullable
    Lsp get(LspKey key) {
        for (Lsp lsp = newestOfSession.get(key.session()); lsp != null; lsp = lsp.sibling) {
            if (lsp.key.sender().equals(key.sender())) {
                return lsp;
            }
        }
        return standingAlone.isEmpty() ? null : standingAlone.get(key);
    }

    /** A copy, in no order. */
    List<Lsp> all() {
        return list.copy();
    }

    List<Lsp> named(String name) {
        return list.named(name);
    }

    int size() {
        return list.size();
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

    /** Gives an LSP of the table a new Path, and with it a name. */
    void setPath(Lsp lsp, PathMessage path) {
        lsp.path = new Stored<>(path);
        list.setName(lsp, Lsp.nameIn(path));
    }

    void add(Lsp lsp) {
        list.add(lsp);
        Lsp newest = newestOfSession.putIfAbsent(lsp.key.session(), lsp);
        lsp.sharing = newest == null || ofSession(lsp.key.session()).size() < MAX_SIBLINGS;
        if (!lsp.sharing) {
            standingAlone.put(lsp.key, lsp);
        } else if (newest != null) {
            newest.hasNewerSibling = true;
            lsp.sibling = newestOfSession.put(lsp.key.session(), lsp);
        }
    }

    /** The LSP keeps its references to its neighbours, for a last view of it. */
    void remove(Lsp lsp) {
        large.release(lsp);
        leaveUpstream(lsp);
        leaveDownstream(lsp);
        list.remove(lsp);
        if (list.size() == 0) {
            // A map never gives back the room that it once needed.
            newestOfSession = new HashMap<>();
            standingAlone = new HashMap<>();
        } else if (lsp.sharing) {
            leaveSession(lsp);
        } else {
            standingAlone.remove(lsp.key);
        }
    }

    private void leaveSession(Lsp lsp) {
        if (lsp.hasNewerSibling) {
            List<Lsp> siblings = ofSession(lsp.key.session());
            siblings.get(siblings.indexOf(lsp) - 1).sibling = lsp.sibling;
        } else if (lsp.sibling != null) {
            lsp.sibling.hasNewerSibling = false;
            newestOfSession.put(lsp.key.session(), lsp.sibling);
        } else {
            newestOfSession.remove(lsp.key.session());
        }
    }

    /** The LSPs that may share a reservation in a session, newest first. */
    List<Lsp> ofSession(Session session) {
        return Lsp.chain(newestOfSession.get(session), lsp -> lsp.sibling);
    }

    /** The same for the session of an LSP in the table. Most are the only one there, which takes no lookup. */
    List<Lsp> siblingsOf(Lsp lsp) {
        return lsp.sharing && lsp.sibling == null && !lsp.hasNewerSibling ? List.of(lsp) : ofSession(lsp.key.session());
    }

    void setUpstream(Lsp lsp, NextHop neighbor, RsvpInterface via) {
        if (!lsp.comesFrom(neighbor)) {
            leaveUpstream(lsp);
            lsp.upstream = adjacency(neighbor, via);
            lsp.upstream.addIncoming(lsp);
        }
    }

    void setDownstream(Lsp lsp, Selection selection, RsvpInterface via) {
        if (lsp.downstream == null || !lsp.nextHop().equals(selection.nextHop())) {
            leaveDownstream(lsp);
            lsp.downstream = adjacency(selection.nextHop(), via);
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

    private Adjacency adjacency(NextHop neighbor, RsvpInterface via) {
        Adjacency adjacency = adjacencies.get(neighbor);
        if (adjacency == null) {
            adjacency = new Adjacency(neighbor, via);
            adjacencies.put(neighbor, adjacency);
        }
        return adjacency;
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
