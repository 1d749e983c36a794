package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.internal.extension.RefusedException;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.object.Association;
import dev.sojourn.rsvp.object.ExplicitRoute;
import dev.sojourn.rsvp.object.ReverseLsp;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Joins the two directions of a bidirectional LSP, and starts the reverse one at the far end (RFC 7551). */
final class Pairs {
    /** Two directions, and as many again for each make-before-break that is under way. */
    private static final int MAX_MEMBERS = 16;

    private final Node node;
    private final Map<Association, List<Lsp>> members = new HashMap<>();

    Pairs(Node node) {
        this.node = node;
    }

    static @Nullable Association association(PathMessage path) {
        for (RsvpObject object : path.objects()) {
            if (object instanceof Association association
                    && (association.type() == Association.SINGLE_SIDED_BIDIRECTIONAL
                            || association.type() == Association.DOUBLE_SIDED_BIDIRECTIONAL)) {
                return association;
            }
        }
        return null;
    }

    static boolean isReverse(Association association, PathMessage path) {
        return association.type() == Association.SINGLE_SIDED_BIDIRECTIONAL
                && path.find(ReverseLsp.class).isEmpty();
    }

    void register(Lsp lsp, PathMessage path) {
        Association association = association(path);
        if (Objects.equals(association, lsp.association)) {
            return;
        }
        leave(lsp);
        lsp.association = association;
        if (association != null) {
            List<Lsp> lsps = members.computeIfAbsent(association, key -> new ArrayList<>(2));
            if (lsps.size() < MAX_MEMBERS) {
                lsps.add(lsp);
            }
            changed(lsp);
        }
    }

    /** Section 5.2: the reverse LSP ends with the forward one. */
    void unregister(Lsp lsp) {
        leave(lsp);
        stopReverse(lsp);
    }

    private void leave(Lsp lsp) {
        if (lsp.association != null) {
            members.computeIfPresent(lsp.association, (key, lsps) -> lsps.remove(lsp) && lsps.isEmpty() ? null : lsps);
            changed(lsp);
        }
    }

    /** An LSP came, went, or changed its state, which concerns the other direction too. */
    void changed(Lsp lsp) {
        for (Lsp other : opposite(lsp.association, lsp.key)) {
            node.changed(other);
            if (other.role == Role.INGRESS) {
                node.run(other.tunnel()::switchOverIfReady);
            }
        }
    }

    /** The newest LSP in the other direction that is up, or else the newest. */
    @Nullable
    Lsp partner(Lsp lsp) {
        List<Lsp> candidates = opposite(lsp.association, lsp.key).reversed();
        return candidates.stream()
                .filter(other -> other.forwarding)
                .findFirst()
                .orElse(candidates.isEmpty() ? null : candidates.getFirst());
    }

    private List<Lsp> opposite(@Nullable Association association, LspKey key) {
        return association == null
                ? List.of()
                : members.getOrDefault(association, List.of()).stream()
                        .filter(other -> !other.key.to().equals(key.to()))
                        .toList();
    }

    /**
     * For the Path of a reverse LSP, the neighbour that its forward LSP comes from. This keeps a pair co-routed where
     * the far end had no usable RRO to make an ERO from.
     */
    @Nullable
    NextHop coRoutedHop(LspKey key, PathMessage path) {
        Association association = association(path);
        if (association == null || !isReverse(association, path)) {
            return null;
        }
        for (Lsp forward : opposite(association, key).reversed()) {
            boolean ownRoute = forward.path()
                    .find(ReverseLsp.class)
                    .flatMap(reverse -> reverse.find(ExplicitRoute.class))
                    .isPresent();
            if (forward.upstream != null && !ownRoute) {
                return forward.previousHop();
            }
        }
        return null;
    }

    /** At the egress: starts, changes or stops the reverse LSP, as the Path now asks. */
    void answer(Lsp forward, PathMessage path) throws RefusedException {
        if (forward.association == null
                || forward.association.type() != Association.SINGLE_SIDED_BIDIRECTIONAL
                || isReverse(forward.association, path)) {
            stopReverse(forward);
        } else if (forward.tunnel != null) {
            node.ingress.request(forward.tunnel);
        } else {
            if (node.table.size() >= node.settings.maxLsps()) {
                node.count(EngineCounter.LSP_LIMIT);
                throw new RefusedException(RsvpError.REVERSE_LSP_FAILURE, "there are too many LSPs");
            }
            ReverseTunnel reverse = new ReverseTunnel(node, forward);
            if (!reverse.open(reverse.preferredLspId())) {
                throw new RefusedException(RsvpError.REVERSE_LSP_FAILURE, "every LSP ID is in use");
            }
            forward.tunnel = reverse;
        }
    }

    private void stopReverse(Lsp forward) {
        if (forward.tunnel instanceof ReverseTunnel reverse && forward.role == Role.EGRESS) {
            forward.tunnel = null;
            reverse.close("The forward LSP is gone");
        }
    }
}
