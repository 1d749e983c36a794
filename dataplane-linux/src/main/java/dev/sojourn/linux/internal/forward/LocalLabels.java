package dev.sojourn.linux.internal.forward;

import dev.sojourn.dataplane.mpls.Label;
import java.util.concurrent.atomic.AtomicLongArray;

/** The labels that end at this node. The forwarder writes them, and frame ports read them from their own thread. */
public final class LocalLabels {
    private final AtomicLongArray bits = new AtomicLongArray((Label.MAX_VALUE + 1) / Long.SIZE);

    public LocalLabels() {
        set(Label.IPV4_EXPLICIT_NULL, true);
        set(Label.IPV6_EXPLICIT_NULL, true);
        set(Label.ROUTER_ALERT, true);
        set(Label.GAL, true);
    }

    public boolean contains(int label) {
        return (bits.get(label / Long.SIZE) & 1L << label) != 0;
    }

    void set(Label label, boolean local) {
        int word = label.value() / Long.SIZE;
        long bit = 1L << label.value();
        bits.set(word, local ? bits.get(word) | bit : bits.get(word) & ~bit);
    }
}
