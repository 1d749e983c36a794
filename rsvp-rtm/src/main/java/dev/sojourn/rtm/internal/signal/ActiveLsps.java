package dev.sojourn.rtm.internal.signal;

import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.LspListener;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.engine.view.Side;
import dev.sojourn.rtm.internal.timing.LspSink;
import dev.sojourn.rtm.internal.timing.TimingLsp;
import dev.sojourn.rtm.internal.timing.TunnelId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps the timing path told of the LSPs that are up and have RTM active at this node. */
public final class ActiveLsps implements LspListener {
    private final LspSink sink;
    private final Map<LspKey, TimingLsp> told = new HashMap<>();
    /** Those with TTL 1 whose next RTM node is not the first address of the RRO, so that the 1 may be a wrong guess. */
    private final Set<LspKey> groupedIntoOneHop = new HashSet<>();

    public ActiveLsps(LspSink sink) {
        this.sink = sink;
    }

    /** The direction of a pair that an LSP carries. */
    public static TunnelId tunnelOf(LspView lsp) {
        return new TunnelId(lsp.name(), lsp.key().from(), lsp.key().to());
    }

    @Override
    public boolean wantsPlainLsps() {
        return false;
    }

    @Override
    public void changed(LspView lsp) {
        TimingLsp timing = timingOf(lsp);
        if (timing == null) {
            removed(lsp);
            return;
        }
        if (timing.downstream() != null && timing.downstream().ttl() == 1 && !nextRtmNodeComesFirst(lsp)) {
            groupedIntoOneHop.add(lsp.key());
        } else {
            groupedIntoOneHop.remove(lsp.key());
        }
        if (lsp.active() && !timing.equals(told.put(lsp.key(), timing))) {
            // During make-before-break, timing moves to the new LSP when the traffic does.
            sink.put(lsp.key(), timing);
        }
    }

    @Override
    public void removed(LspView lsp) {
        groupedIntoOneHop.remove(lsp.key());
        if (told.remove(lsp.key()) != null) {
            sink.remove(lsp.key());
        }
    }

    /** The LSPs whose TTL depends on which addresses belong to one node. */
    public List<LspKey> restingOnGrouping() {
        List<LspKey> keys = new ArrayList<>(groupedIntoOneHop);
        told.forEach((key, lsp) -> {
            if (lsp.downstream() != null && lsp.downstream().ttl() > 1) {
                keys.add(key);
            }
        });
        return keys;
    }

    private static boolean nextRtmNodeComesFirst(LspView lsp) {
        RtmStatus status = lsp.extensionState(RtmStatus.class).orElseThrow();
        if (!status.signalled() || lsp.recordedRoute().isEmpty()) {
            return true;
        }
        for (RtmNode node : status.nodes()) {
            if (node.isRecordedAs(lsp.recordedRoute().getFirst())) {
                return true;
            }
        }
        return false;
    }

    private static @Nullable TimingLsp timingOf(LspView lsp) {
        RtmStatus status = lsp.extensionState(RtmStatus.class).orElse(null);
        if (!lsp.isUp() || status == null || status.state() != RtmStatus.State.ACTIVE) {
            return null;
        }
        Side out = lsp.out();
        TimingLsp.Downstream downstream = out == null
                ? null
                : new TimingLsp.Downstream(out.neighbor(), Objects.requireNonNull(out.label()), status.ttl());
        return new TimingLsp(
                tunnelOf(lsp),
                Objects.requireNonNull(status.mode()),
                lsp.labelIn().orElse(null),
                downstream);
    }
}
