package dev.sojourn.dataplane.forwarding;

import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpPrefix;
import java.util.List;

/**
 * One rule of a forwarder. A push is keyed by its prefix, the others by their incoming label. Outgoing labels are
 * listed top first; implicit null is never among them, but is expressed by leaving the label out.
 */
public sealed interface ForwardingEntry {
    /** Steers IP traffic for a prefix into an LSP whose path MTU, labels included, is {@code mtu}. */
    record Push(IpPrefix prefix, List<Label> labels, NextHop nextHop, int mtu) implements ForwardingEntry {
        public Push {
            labels = List.copyOf(labels);
        }
    }

    /** Replaces the top label. With no outgoing label, this is penultimate-hop popping. */
    record Swap(Label in, List<Label> labels, NextHop nextHop) implements ForwardingEntry {
        public Swap {
            labels = List.copyOf(labels);
        }
    }

    /** Ends an LSP at this node: removes the label and hands on what is under it. */
    record Pop(Label in) implements ForwardingEntry {}
}
