package dev.sojourn.rsvp.internal.neighbor;

import dev.sojourn.rsvp.internal.engine.LspHandle;
import dev.sojourn.rsvp.internal.engine.LspHandle.Slot;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.message.SessionMessage;
import dev.sojourn.rsvp.object.FilterSpec;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.rsvp.object.SenderTemplate;
import dev.sojourn.rsvp.object.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** For each LSP, the latest advert of its Path and Resv state in each direction. They are attached to the LSP itself. */
final class Adverts {
    private static final List<Slot> SLOTS = List.of(Slot.values());

    private final Function<LspKey, @Nullable LspHandle> held;
    private int size;

    Adverts(Function<LspKey, @Nullable LspHandle> held) {
        this.held = held;
    }

    /** The LSPs that a message names. */
    static List<LspKey> keysOf(SessionMessage message) {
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

    /** Those of the LSPs that the engine holds. */
    List<LspHandle> held(List<LspKey> keys) {
        List<LspHandle> lsps = new ArrayList<>(keys.size());
        for (LspKey key : keys) {
            LspHandle lsp = held.apply(key);
            if (lsp != null) {
                lsps.add(lsp);
            }
        }
        return lsps;
    }

    /** The LSPs of a message that may have adverts. */
    List<LspHandle> namedBy(SessionMessage message) {
        return size == 0 ? List.of() : held(keysOf(message));
    }

    /** The advert in force, if it is with this neighbour. */
    static @Nullable Advert current(LspHandle lsp, Slot slot, Neighbor neighbor) {
        Advert advert = latest(lsp, slot);
        return advert != null && advert.neighbor().equals(neighbor) && advert.isInForce() ? advert : null;
    }

    static @Nullable Advert latest(LspHandle lsp, Slot slot) {
        return (Advert) lsp.attachment(slot);
    }

    /** An older advert stays in force for as long as it has an LSP that no later one has taken over. */
    void add(Advert advert) {
        for (LspHandle lsp : advert.lsps()) {
            Advert old = replace(lsp, advert.slot(), advert);
            if (old != null && old.lsps().isEmpty()) {
                old.index().remove(old);
            }
        }
        advert.index().add(advert);
    }

    /** Ends the adverts in force that these LSPs have with a neighbour. */
    void withdraw(List<LspHandle> lsps, Slot slot, Neighbor neighbor) {
        for (LspHandle lsp : lsps) {
            if (current(lsp, slot, neighbor) != null) {
                end(lsp, slot);
            }
        }
    }

    void forget(LspHandle lsp) {
        for (Slot slot : SLOTS) {
            end(lsp, slot);
        }
    }

    /** The number of LSPs that have an advert. */
    int size() {
        return size;
    }

    /** An advert that named the LSP goes whole, so that its other LSPs are advertised afresh without it. */
    private void end(LspHandle lsp, Slot slot) {
        Advert old = replace(lsp, slot, null);
        if (old != null) {
            old.index().remove(old);
        }
    }

    /** Returns the advert that has lost the LSP, if one has. */
    private @Nullable Advert replace(LspHandle lsp, Slot slot, @Nullable Advert next) {
        Advert old = latest(lsp, slot);
        if (old == next) {
            return null;
        }
        size -= hasAny(lsp) ? 1 : 0;
        lsp.attach(slot, next);
        size += hasAny(lsp) ? 1 : 0;
        if (old != null) {
            old.drop(lsp);
        }
        return old;
    }

    private static boolean hasAny(LspHandle lsp) {
        for (int i = 0; i < SLOTS.size(); i++) {
            if (lsp.attachment(SLOTS.get(i)) != null) {
                return true;
            }
        }
        return false;
    }
}
