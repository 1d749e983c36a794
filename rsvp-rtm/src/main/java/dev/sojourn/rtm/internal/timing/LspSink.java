package dev.sojourn.rtm.internal.timing;

/** Takes the LSPs in which this node has a part. The key is any value that identifies one LSP. */
public interface LspSink {
    /** The LSP is ready to carry timing, or has changed. */
    void put(Object key, TimingLsp lsp);

    /** The LSP carries timing no more. */
    void remove(Object key);
}
