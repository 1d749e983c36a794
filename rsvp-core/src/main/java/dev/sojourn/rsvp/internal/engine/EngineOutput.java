package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.link.NextHop;

/** The layer below the engine, which talks to neighbours. Its methods must not call back into the engine. */
public interface EngineOutput {
    void send(Outbound message);

    /** A Path refresh is due. True means that a summary refresh covers it, so that none is built. */
    default boolean summarizePath(LspHandle lsp, NextHop neighbor) {
        return false;
    }

    /** Likewise for a Resv. */
    default boolean summarizeResv(LspHandle lsp, NextHop neighbor) {
        return false;
    }

    /** The engine holds nothing more about this LSP. Its tears have been sent. */
    default void forget(LspHandle lsp) {}
}
