package dev.sojourn.rsvp.internal.neighbor;

import dev.sojourn.rsvp.internal.engine.LspHandle;
import dev.sojourn.rsvp.internal.engine.LspHandle.Slot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Path or Resv that went between this node and a neighbour under a Message_Identifier. */
final class Advert {
    private final Neighbor neighbor;
    private final Slot slot;
    private final int id;
    // Nearly every message is about one LSP, and there may be millions, so that case has no list.
    private @Nullable LspHandle only;
    private @Nullable List<LspHandle> several;
    private boolean inForce;
    private boolean acknowledged;
    private short summaries;

    Advert(Neighbor neighbor, Slot slot, int id, List<LspHandle> lsps) {
        this.neighbor = neighbor;
        this.slot = slot;
        this.id = id;
        cover(lsps);
    }

    Neighbor neighbor() {
        return neighbor;
    }

    Slot slot() {
        return slot;
    }

    int id() {
        return id;
    }

    /** The LSPs of the message, without those that have gone or that a later message has taken over. */
    List<LspHandle> lsps() {
        if (several != null) {
            return several;
        }
        return only == null ? List.of() : List.of(only);
    }

    /** The LSP, if there is just one. */
    @Nullable
    LspHandle only() {
        return only;
    }

    void drop(LspHandle lsp) {
        cover(
                several == null
                        ? List.of()
                        : several.stream().filter(other -> !other.equals(lsp)).toList());
    }

    private void cover(List<LspHandle> lsps) {
        only = lsps.size() == 1 ? lsps.getFirst() : null;
        several = lsps.size() > 1 ? List.copyOf(lsps) : null;
    }

    AdvertIndex index() {
        return slot == Slot.PATH_IN || slot == Slot.RESV_IN ? neighbor.received() : neighbor.sent();
    }

    /** Whether its index holds it. Only the index says otherwise. */
    boolean isInForce() {
        return inForce;
    }

    void setInForce(boolean value) {
        inForce = value;
    }

    boolean isAcknowledged() {
        return acknowledged;
    }

    void acknowledge() {
        acknowledged = true;
    }

    /** Counts a refresh, and tells whether it is the one in {@code every} that must be a whole message. */
    boolean dueForFullRefresh(int every) {
        if (every == 0 || ++summaries < every) {
            return false;
        }
        summaries = 0;
        return true;
    }
}
