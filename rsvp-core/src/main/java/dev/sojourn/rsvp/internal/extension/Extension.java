package dev.sojourn.rsvp.internal.extension;

/**
 * A feature that rides on Path and Resv messages.
 *
 * <p>Each hook runs whenever the engine works out what to send for an LSP: for a new or changed message, for a refresh
 * and after {@link ExtensionHost#update}. It starts each time from what was received, so it must give the same result
 * for the same input. The engine sends at once whatever has changed.
 */
public interface Extension {

    /** Whether this bit of the Attribute Flags TLV may be required of this node (RFC 5420 section 5.2). */
    default boolean knowsFlag(int bit) {
        return false;
    }

    /** Whether an attributes TLV of this type may be required of this node. */
    default boolean knowsTlv(int type) {
        return false;
    }

    /** Called once, before any hook. */
    default void attach(ExtensionHost host) {}

    /**
     * A Path starts here, passes through or ends here; at the egress, edits go nowhere. The attributes that the ingress
     * of a pair sets are also those with which the far end starts the reverse LSP.
     *
     * @throws RefusedException to answer with a PathErr
     */
    default void onPath(LspContext lsp, Draft path) throws RefusedException {}

    /**
     * A Resv starts here, passes through or ends here; at the ingress, edits go nowhere.
     *
     * @throws RefusedException to answer with a ResvErr and let the Resv go no further
     */
    default void onResv(LspContext lsp, Draft resv) throws RefusedException {}
}
