package dev.sojourn.rsvp.internal.neighbor;

import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.message.SessionMessage;
import dev.sojourn.rsvp.object.FilterSpec;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.SenderTemplate;
import dev.sojourn.rsvp.object.Session;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** For each LSP, the latest advert of its Path and Resv state in each direction. */
final class Adverts {
    private static final int SLOTS = Advert.Slot.values().length;

    private Map<LspKey, @Nullable Advert[]> byLsp = new HashMap<>();

    /** The LSPs that a message names. */
    static List<LspKey> lspsOf(SessionMessage message) {
        Session session = message.find(Session.class).orElse(null);
        if (session == null) {
            return List.of();
        }
        List<LspKey> lsps = new ArrayList<>(1);
        for (RsvpObject object : message.objects()) {
            if (object instanceof SenderTemplate template) {
                lsps.add(new LspKey(session, template));
            } else if (object instanceof FilterSpec filter) {
                lsps.add(new LspKey(session, filter.toSenderTemplate()));
            }
        }
        return lsps;
    }

    /** The advert in force, if it is with this neighbour. */
    @Nullable
    Advert current(LspKey lsp, Advert.Slot slot, Neighbor neighbor) {
        Advert advert = latest(lsp, slot);
        return advert != null && advert.neighbor().equals(neighbor) && advert.isInForce() ? advert : null;
    }

    @Nullable
    Advert latest(LspKey lsp, Advert.Slot slot) {
        @Nullable Advert[] slots = byLsp.get(lsp);
        return slots == null ? null : slots[slot.ordinal()];
    }

    /** The LSPs that a later message has not taken over from this one. */
    List<LspKey> stillCoveredBy(Advert advert) {
        List<LspKey> lsps = advert.lsps();
        if (lsps.size() == 1) {
            return advert.equals(latest(lsps.getFirst(), advert.slot())) ? lsps : List.of();
        }
        return lsps.stream()
                .filter(lsp -> advert.equals(latest(lsp, advert.slot())))
                .toList();
    }

    /** Likewise for an advert in force, which is so only while it covers at least one. */
    List<LspKey> refreshedBy(Advert advert) {
        List<LspKey> lsps = advert.lsps();
        return lsps.size() == 1 ? lsps : stillCoveredBy(advert);
    }

    void add(Advert advert) {
        for (LspKey lsp : advert.lsps()) {
            replace(byLsp.computeIfAbsent(lsp, unused -> new Advert[SLOTS]), advert.slot(), advert);
        }
        advert.index().add(advert);
    }

    void withdraw(LspKey lsp, Advert.Slot slot) {
        @Nullable Advert[] slots = byLsp.get(lsp);
        if (slots != null) {
            replace(slots, slot, null);
        }
    }

    /** An advert that named the LSP goes whole, so that its other LSPs are advertised afresh without it. */
    void forget(LspKey lsp) {
        @Nullable Advert[] slots = byLsp.remove(lsp);
        if (slots != null) {
            for (Advert advert : slots) {
                if (advert != null) {
                    advert.index().remove(advert);
                }
            }
            if (byLsp.isEmpty()) {
                // A map never gives back the room that it once needed.
                byLsp = new HashMap<>();
            }
        }
    }

    int size() {
        return byLsp.size();
    }

    private void replace(@Nullable Advert[] slots, Advert.Slot slot, @Nullable Advert next) {
        Advert old = slots[slot.ordinal()];
        slots[slot.ordinal()] = next;
        if (old != null && (next == null || stillCoveredBy(old).isEmpty())) {
            old.index().remove(old);
        }
    }
}
