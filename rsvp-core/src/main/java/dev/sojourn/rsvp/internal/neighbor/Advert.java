package dev.sojourn.rsvp.internal.neighbor;

import dev.sojourn.rsvp.internal.engine.view.LspKey;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Path or Resv that went between this node and a neighbour under a Message_Identifier. */
final class Advert {
    /** Which state of an LSP a message advertised, and in which direction. */
    enum Slot {
        PATH_IN,
        RESV_IN,
        PATH_OUT,
        RESV_OUT
    }

    private final Neighbor neighbor;
    private final Slot slot;
    private final int id;
    // Nearly every message is about one LSP, and there may be millions, so that case has no list.
    private final LspKey first;
    private final @Nullable List<LspKey> several;
    private boolean inForce;
    private boolean acknowledged;
    private short summaries;

    Advert(Neighbor neighbor, Slot slot, int id, List<LspKey> lsps) {
        this.neighbor = neighbor;
        this.slot = slot;
        this.id = id;
        first = lsps.getFirst();
        several = lsps.size() > 1 ? List.copyOf(lsps) : null;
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

    List<LspKey> lsps() {
        return several != null ? several : List.of(first);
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
