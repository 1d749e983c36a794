package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.rsvp.message.FlowDescriptor;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.object.Adspec;
import org.jspecify.annotations.Nullable;

/** The MTU of an LSP (RFC 3209 section 2.6): the ADSPEC collects it, and the FLOWSPEC brings it back. */
final class PathMtu {
    /** Some routers send 0, or a placeholder, for an MTU that they do not know; no IP link has less than this. */
    private static final int SMALLEST = 68;

    private PathMtu() {}

    /** The smallest MTU that this node knows of along the LSP, or 0. */
    static int of(Lsp lsp, PathMessage path, @Nullable FlowDescriptor flow) {
        int mtu = lower(0, path.adspec().map(Adspec::pathMtu).orElse(0));
        if (lsp.upstream != null) {
            mtu = lower(mtu, lsp.in().link().mtu());
        }
        if (lsp.downstream != null) {
            mtu = lower(mtu, lsp.out().link().mtu());
        }
        return flow == null
                ? mtu
                : lower(mtu, flow.flowspec().orElseThrow().bucket().maxPacketSize());
    }

    private static int lower(int known, int other) {
        return other >= SMALLEST && (known == 0 || other < known) ? other : known;
    }
}
