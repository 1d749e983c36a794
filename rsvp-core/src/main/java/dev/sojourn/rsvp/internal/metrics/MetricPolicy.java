package dev.sojourn.rsvp.internal.metrics;

import dev.sojourn.dataplane.link.Link;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A node's policy (section 5.1).
 *
 * @param allowed what it records
 * @param suppressed what it goes on reporting as first signalled when the value changes
 * @param borders by the name of each interface that leads out of the domain
 */
public record MetricPolicy(
        Set<Metric> allowed, Set<Metric> suppressed, Map<String, Border> borders, CodePoints codePoints) {
    public static final MetricPolicy OPEN =
            new MetricPolicy(Set.of(Metric.values()), Set.of(), Map.of(), CodePoints.DEFAULT);

    public MetricPolicy {
        allowed = Set.copyOf(allowed);
        suppressed = Set.copyOf(suppressed);
        borders = Map.copyOf(borders);
    }

    Border border(Optional<Link> link) {
        return link.map(Link::name).map(borders::get).orElse(Border.NONE);
    }
}
