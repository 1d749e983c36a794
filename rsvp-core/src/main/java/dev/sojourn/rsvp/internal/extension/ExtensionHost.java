package dev.sojourn.rsvp.internal.extension;

import dev.sojourn.rsvp.internal.engine.view.LspKey;

/** What an extension may ask of the engine outside its hooks, on the engine's thread. */
public interface ExtensionHost {
    /** Runs the hooks of one LSP again. */
    void update(LspKey key);

    /** Runs the hooks of every LSP again, a few at a time, as after a change of configuration. */
    void updateAll();
}
