package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.rsvp.internal.engine.route.RsvpInterface;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A neighbour, with the LSPs that come from it and those that go to it. The lists run through the LSPs themselves. */
final class Adjacency {
    final NextHop neighbor;
    RsvpInterface via;

    /** Whether the neighbour is thought to be restarting: nothing is refreshed, and nothing times out. */
    boolean frozen;

    int incomingCount;
    int outgoingCount;
    private @Nullable Lsp firstIncoming;
    private @Nullable Lsp firstOutgoing;

    Adjacency(NextHop neighbor, RsvpInterface via) {
        this.neighbor = neighbor;
        this.via = via;
    }

    void addIncoming(Lsp lsp) {
        lsp.previousFromUpstream = null;
        lsp.nextFromUpstream = firstIncoming;
        if (firstIncoming != null) {
            firstIncoming.previousFromUpstream = lsp;
        }
        firstIncoming = lsp;
        incomingCount++;
    }

    void removeIncoming(Lsp lsp) {
        if (lsp.previousFromUpstream == null) {
            firstIncoming = lsp.nextFromUpstream;
        } else {
            lsp.previousFromUpstream.nextFromUpstream = lsp.nextFromUpstream;
        }
        if (lsp.nextFromUpstream != null) {
            lsp.nextFromUpstream.previousFromUpstream = lsp.previousFromUpstream;
        }
        incomingCount--;
    }

    void addOutgoing(Lsp lsp) {
        lsp.previousToDownstream = null;
        lsp.nextToDownstream = firstOutgoing;
        if (firstOutgoing != null) {
            firstOutgoing.previousToDownstream = lsp;
        }
        firstOutgoing = lsp;
        outgoingCount++;
    }

    void removeOutgoing(Lsp lsp) {
        if (lsp.previousToDownstream == null) {
            firstOutgoing = lsp.nextToDownstream;
        } else {
            lsp.previousToDownstream.nextToDownstream = lsp.nextToDownstream;
        }
        if (lsp.nextToDownstream != null) {
            lsp.nextToDownstream.previousToDownstream = lsp.previousToDownstream;
        }
        outgoingCount--;
    }

    /** A copy, oldest first. */
    List<Lsp> incoming() {
        return Lsp.chain(firstIncoming, lsp -> lsp.nextFromUpstream).reversed();
    }

    /** A copy, oldest first. */
    List<Lsp> outgoing() {
        return Lsp.chain(firstOutgoing, lsp -> lsp.nextToDownstream).reversed();
    }
}
