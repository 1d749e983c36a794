package dev.sojourn.rsvp.internal.engine.view;

/**
 * Hears of LSPs, on the engine's thread and between its steps. A listener may query the engine; commands that it gives
 * take effect after it returns.
 */
public interface LspListener {
    /**
     * Whether it must, just now, hear of plain LSPs too. An LSP is plain unless it starts here, or has state of an
     * extension and is up or was up before this change. A busy node has little else, and is spared describing them.
     */
    default boolean wantsPlainLsps() {
        return true;
    }

    /** An LSP appeared or changed. One that has come up is reported before its Resv goes upstream. */
    default void changed(LspView lsp) {}

    /** An LSP is gone. The view shows it as it last was, but for its state, and its history ends with the reason. */
    default void removed(LspView lsp) {}
}
