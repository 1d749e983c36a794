package dev.sojourn.rsvp.internal.metrics;

import com.google.common.collect.Sets;
import dev.sojourn.rsvp.internal.engine.config.LspOption;
import java.util.Optional;
import java.util.Set;

/**
 * What an ingress wants recorded.
 *
 * @param desired recorded by the nodes that can and may, and know the value
 * @param required the same, but a node that cannot or may not refuses the LSP
 * @param delayBound implies that delay is desired
 */
public record MetricRequest(Set<Metric> desired, Set<Metric> required, Optional<DelayBound> delayBound)
        implements LspOption {
    public MetricRequest {
        Set<Metric> wanted = delayBound.isPresent() ? Sets.union(desired, Set.of(Metric.DELAY)) : desired;
        desired = Sets.immutableEnumSet(Sets.difference(wanted, required));
        required = Sets.immutableEnumSet(required);
    }

    public static MetricRequest desire(Metric... metrics) {
        return new MetricRequest(Set.of(metrics), Set.of(), Optional.empty());
    }

    public static MetricRequest require(Metric... metrics) {
        return new MetricRequest(Set.of(), Set.of(metrics), Optional.empty());
    }

    public boolean isEmpty() {
        return desired.isEmpty() && required.isEmpty();
    }
}
