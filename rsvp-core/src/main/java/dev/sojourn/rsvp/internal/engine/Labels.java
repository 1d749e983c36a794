package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.mpls.LabelRange;
import dev.sojourn.rsvp.internal.engine.resource.NumberPool;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.internal.extension.RefusedException;
import dev.sojourn.rsvp.object.RsvpError;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The incoming labels of this node, one space for all interfaces, and their entries in the forwarder. */
final class Labels {
    private static final int PAGE_BITS = 12;
    private static final int PAGE_SIZE = 1 << PAGE_BITS;

    private final Node node;
    private final NumberPool pool;
    private final @Nullable Lsp[] @Nullable [] owners = new Lsp[(Label.MAX_VALUE + 1) / PAGE_SIZE][];

    Labels(Node node, LabelRange range) {
        this.node = node;
        pool = new NumberPool(range.first(), range.last());
    }

    NumberPool pool() {
        return pool;
    }

    @Nullable
    Lsp owner(Label label) {
        @Nullable Lsp[] page = owners[label.value() >> PAGE_BITS];
        return page == null ? null : page[label.value() % PAGE_SIZE];
    }

    static boolean hasOwnLabel(Lsp lsp) {
        return lsp.labelIn >= Label.FIRST_UNRESERVED;
    }

    void allocate(Lsp lsp) throws RefusedException {
        int label = pool.take();
        if (label == NumberPool.NONE) {
            node.count(EngineCounter.LABELS_EXHAUSTED);
            throw new RefusedException(
                    RsvpError.LABEL_ALLOCATION_FAILURE, "every label in " + node.settings.labels() + " is in use");
        }
        bind(lsp, label);
    }

    /** Gives an LSP a label that has been taken from the pool already. */
    void bind(Lsp lsp, int label) {
        lsp.labelIn = label;
        setOwner(label, lsp);
    }

    /** Installs the LSP's entry, and goes on only if it then forwards and is still the one wanted. */
    void install(Lsp lsp, Runnable then) {
        ForwardingEntry entry = entry(lsp);
        node.environment
                .forwarder()
                .install(
                        entry,
                        failure -> node.run(() -> {
                            if (failure != null) {
                                node.count(EngineCounter.FORWARDER_FAILURE);
                            }
                            if (lsp.removed || !hasOwnLabel(lsp) || !entry.equals(entry(lsp))) {
                                return;
                            }
                            if (failure == null) {
                                then.run();
                            } else {
                                node.teardown.fail(
                                        lsp, RsvpError.LABEL_ALLOCATION_FAILURE, "the forwarder failed: " + failure);
                            }
                        }));
    }

    /** Takes back the LSP's label and removes its entry. */
    void release(Lsp lsp) {
        if (hasOwnLabel(lsp)) {
            remove(entry(lsp));
            setOwner(lsp.labelIn, null);
            pool.release(lsp.labelIn);
        }
    }

    void remove(ForwardingEntry entry) {
        node.environment.forwarder().remove(entry, failure -> {
            if (failure != null) {
                node.count(EngineCounter.FORWARDER_FAILURE);
            }
        });
    }

    /** The labels to put on a packet for the next hop. Implicit null never appears on the wire. */
    static List<Label> outgoing(Lsp lsp) {
        return lsp.labelOut == Lsp.NO_LABEL || lsp.labelOut == Label.IMPLICIT_NULL.value()
                ? List.of()
                : List.of(new Label(lsp.labelOut));
    }

    private static ForwardingEntry entry(Lsp lsp) {
        Label in = new Label(lsp.labelIn);
        return lsp.role == Role.EGRESS
                ? new ForwardingEntry.Pop(in)
                : new ForwardingEntry.Swap(in, outgoing(lsp), lsp.nextHop());
    }

    private void setOwner(int label, @Nullable Lsp lsp) {
        @Nullable Lsp[] page = owners[label >> PAGE_BITS];
        if (page == null) {
            page = new Lsp[PAGE_SIZE];
            owners[label >> PAGE_BITS] = page;
        }
        page[label % PAGE_SIZE] = lsp;
    }
}
