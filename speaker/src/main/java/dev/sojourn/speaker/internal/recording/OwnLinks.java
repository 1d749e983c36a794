package dev.sojourn.speaker.internal.recording;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.igp.internal.te.LinkAttributes;
import dev.sojourn.igp.internal.te.LocalLink;
import dev.sojourn.igp.internal.te.Topology;
import dev.sojourn.igp.internal.te.TopologyLink;
import dev.sojourn.rsvp.internal.metrics.Direction;
import dev.sojourn.rsvp.internal.metrics.Metric;
import dev.sojourn.rsvp.internal.metrics.Reading;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The metrics of this router's links at one moment: as configured, and else as the TE database has them. */
record OwnLinks(Map<String, Map<Metric, Reading>> byInterface) {
    static final OwnLinks NONE = new OwnLinks(Map.of());

    static OwnLinks of(List<LocalLink> links, Topology topology) {
        Map<String, Map<Metric, Reading>> all = new HashMap<>();
        for (LocalLink local : links) {
            LinkAttributes advertised = topology.linksFrom(topology.self()).stream()
                    .map(TopologyLink::link)
                    .filter(link -> local.is(link.local()))
                    .findFirst()
                    .map(link -> link.attributes())
                    .orElse(LinkAttributes.NONE);
            all.put(local.link().name(), readings(local.attributes().orElse(advertised)));
        }
        return new OwnLinks(all);
    }

    Optional<Reading> read(Metric metric, Link link, Direction direction) {
        return Optional.ofNullable(
                        byInterface.getOrDefault(link.name(), Map.of()).get(metric))
                .map(known -> new Reading(metric, direction, known.value(), known.anomalous()));
    }

    private static Map<Metric, Reading> readings(LinkAttributes link) {
        Map<Metric, Reading> readings = new EnumMap<>(Metric.class);
        if (link.teMetric() != null || link.igpMetric() != null) {
            readings.put(Metric.COST, new Reading(Metric.COST, Direction.DOWNSTREAM, link.cost(), false));
        }
        if (link.delayUs() != null) {
            readings.put(
                    Metric.DELAY,
                    new Reading(Metric.DELAY, Direction.DOWNSTREAM, link.delayUs(), link.delayAnomalous()));
        }
        if (link.delayVariationUs() != null) {
            readings.put(
                    Metric.DELAY_VARIATION,
                    new Reading(Metric.DELAY_VARIATION, Direction.DOWNSTREAM, link.delayVariationUs(), false));
        }
        return readings;
    }
}
