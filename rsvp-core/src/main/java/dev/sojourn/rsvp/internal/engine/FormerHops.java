package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.link.NextHop;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The previous hops that an LSP has left and that have not torn their branch down, each with its ResvTear. When two
 * routers reroute at once and their branches meet here, the Path that came last may be that of the branch that is about to
 * go. The other branch must then hear that its label is void, or it would send into nothing until its next refresh.
 */
final class FormerHops {
    private static final int MOST_PER_LSP = 4;

    private final Map<Lsp, List<Outbound>> tears = new HashMap<>();

    /** The LSP is about to take another previous hop. */
    void leave(Lsp lsp, NextHop next) {
        drop(lsp, next);
        if (lsp.resvSent != 0) {
            List<Outbound> former = tears.computeIfAbsent(lsp, _ -> new ArrayList<>(1));
            if (former.size() == MOST_PER_LSP) {
                former.removeFirst();
            }
            former.add(Messenger.resvTear(lsp, List.of()));
        }
    }

    /** This neighbour no longer has a branch that could be misled. */
    void drop(Lsp lsp, NextHop neighbor) {
        tears.computeIfPresent(lsp, (_, former) -> {
            former.removeIf(tear -> tear.neighbor().equals(neighbor));
            return former.isEmpty() ? null : former;
        });
    }

    /** Forgets the LSP, and returns what its former hops are to be sent. */
    List<Outbound> remove(Lsp lsp) {
        List<Outbound> former = tears.isEmpty() ? null : tears.remove(lsp);
        return former == null ? List.of() : former;
    }
}
