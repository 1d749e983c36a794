package dev.sojourn.rtm.internal.timing;

import org.jspecify.annotations.Nullable;

/** One LSP as the timing thread sees it. */
final class Lane {
    final Tunnel tunnel;

    TimingLsp lsp;
    boolean removed;

    /** At the egress, the port that is joined to the LSP. */
    @Nullable
    Clock clock;

    /** That of the latest message in, which the messages out repeat. */
    int trafficClass;

    @Nullable
    Lane older;

    @Nullable
    Lane newer;

    Lane(Tunnel tunnel, TimingLsp lsp) {
        this.tunnel = tunnel;
        this.lsp = lsp;
    }

    boolean isIngress() {
        return lsp.labelIn() == null;
    }

    boolean isEgress() {
        return lsp.downstream() == null;
    }

    /** RFC 8169 section 4.1: the interface by which a packet leaves decides. */
    RtmMode mode() {
        RtmMode ofPort = clock == null ? null : clock.settings.mode();
        return ofPort == null ? lsp.mode() : ofPort;
    }

    /** The newest LSP of the pair's other direction. */
    @Nullable
    Lane opposite() {
        return tunnel.opposite == null ? null : tunnel.opposite.newest;
    }
}
