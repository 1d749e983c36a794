package dev.sojourn.rsvp.internal.metrics;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.rsvp.object.RecordedItem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What becomes of recorded metrics in the messages that leave a domain (section 4.3). Any other metric passes. */
public record Border(Set<Metric> summarized, Set<Metric> removed) {
    public static final Border NONE = new Border(Set.of(), Set.of());

    public Border {
        summarized = Set.copyOf(summarized);
        removed = Set.copyOf(removed);
        checkArgument(Collections.disjoint(summarized, removed), "a metric is either summarized or removed");
    }

    /**
     * Edits a route, nearest sub-object first. A summary puts the whole sum into the nearest sub-object of its kind and
     * zero into the others. So the total stays right, a hop that gave nothing still shows, and no address goes missing
     * from RTM's hop count.
     */
    List<RecordedItem> apply(List<RecordedItem> route, CodePoints codes) {
        List<Reading> readings =
                route.stream().flatMap(item -> codes.decode(item).stream()).toList();
        Set<Reading> summed = new HashSet<>();
        List<RecordedItem> edited = new ArrayList<>(route.size());
        for (RecordedItem item : route) {
            Reading reading = codes.decode(item).orElse(null);
            if (reading != null && summarized.contains(reading.metric())) {
                Reading zero = new Reading(reading.metric(), reading.direction(), 0, false);
                edited.add(codes.encode(summed.add(zero) ? sum(readings, zero) : zero));
            } else if (reading == null || !removed.contains(reading.metric())) {
                edited.add(item);
            }
        }
        return edited;
    }

    private static Reading sum(List<Reading> readings, Reading kind) {
        List<Reading> parts = readings.stream()
                .filter(each -> each.measures(kind.metric(), kind.direction()))
                .toList();
        return new Reading(
                kind.metric(),
                kind.direction(),
                parts.stream().mapToLong(Reading::value).sum(),
                parts.stream().anyMatch(Reading::anomalous));
    }
}
