package dev.sojourn.rsvp.internal.metrics;

import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.LspListener;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.engine.view.Role;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;

/** The measured spread of residence in this node, as the delay variation of the LSPs that record one. */
public final class ResidenceSpreads implements LspListener {
    private final Function<LspView, Optional<Duration>> measurement;
    private final Map<LspKey, LspView> recording = new LinkedHashMap<>();
    private final Map<LspKey, DampedValue> values = new HashMap<>();

    public ResidenceSpreads(Function<LspView, Optional<Duration>> measurement) {
        this.measurement = measurement;
    }

    @Override
    public boolean wantsPlainLsps() {
        return !recording.isEmpty();
    }

    @Override
    public void changed(LspView lsp) {
        if (lsp.extensionState(OwnRecord.class)
                .filter(own -> own.asksFor(Metric.DELAY_VARIATION))
                .isPresent()) {
            recording.put(lsp.key(), lsp);
        } else {
            removed(lsp);
        }
    }

    @Override
    public void removed(LspView lsp) {
        recording.remove(lsp.key());
        values.remove(lsp.key());
    }

    /** Takes new measurements, and returns the LSPs that now have another value to record. */
    public Set<LspKey> poll(long nowNs, Damping damping) {
        Set<LspKey> changed = new LinkedHashSet<>();
        for (LspView lsp : recording.values()) {
            // The egress sends on no link of the LSP. A spread is rounded up, since zero would mean "not measured".
            OptionalLong spreadUs = measurement.apply(lsp).filter(_ -> lsp.role() != Role.EGRESS).stream()
                    .mapToLong(spread -> Math.max(1, Math.ceilDiv(spread.toNanos(), 1000)))
                    .findAny();
            if ((spreadUs.isPresent() || values.containsKey(lsp.key()))
                    && values.computeIfAbsent(lsp.key(), _ -> new DampedValue()).offer(spreadUs, nowNs, damping)) {
                changed.add(lsp.key());
                lsp.partner().ifPresent(changed::add);
            }
        }
        return changed;
    }

    /** What is signalled for an LSP. Its upstream direction is measured on the other LSP of its pair. */
    public Optional<Reading> reading(LspKey lsp, Direction direction) {
        Optional<LspKey> measuredOn = direction == Direction.DOWNSTREAM
                ? Optional.of(lsp)
                : Optional.ofNullable(recording.get(lsp)).flatMap(LspView::partner);
        return measuredOn.map(values::get).flatMap(value -> value.reading(Metric.DELAY_VARIATION, direction));
    }

    /** Drops every measurement. */
    public void forget() {
        values.clear();
    }
}
