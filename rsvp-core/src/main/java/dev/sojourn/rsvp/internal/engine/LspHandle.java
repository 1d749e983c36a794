package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.rsvp.internal.engine.view.LspKey;
import org.jspecify.annotations.Nullable;

/**
 * An LSP as the layer below the engine holds on to it. Each refers to the other directly, because a lookup by key in so
 * large a table would wait for memory at every refresh.
 */
public interface LspHandle {
    /** Which state of an LSP a message advertises, and in which direction. */
    enum Slot {
        PATH_IN,
        RESV_IN,
        PATH_OUT,
        RESV_OUT
    }

    LspKey key();

    /** What the layer below keeps about that state. The engine never looks at it. */
    @Nullable
    Object attachment(Slot slot);

    void attach(Slot slot, @Nullable Object attachment);
}
