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
     * Edits a route, nearest sub-object first. A summary leaves the least value in every sub-object but the nearest of
     * its kind, which takes the rest of the sum. So the total stays right, a hop that gave nothing still shows, and no
     * address goes missing from RTM's hop count.
     */
    List<RecordedItem> apply(List<RecordedItem> route, CodePoints codes) {
        List<Reading> readings =
                route.stream().flatMap(item -> codes.decode(item).stream()).toList();
        Set<Reading> summed = new HashSet<>();
        List<RecordedItem> edited = new ArrayList<>(route.size());
        for (RecordedItem item : route) {
            Reading reading = codes.decode(item).orElse(null);
            if (reading != null && reading.isKnown() && summarized.contains(reading.metric())) {
                Reading least = new Reading(
                        reading.metric(), reading.direction(), reading.metric().min(), false);
                edited.add(codes.encode(summed.add(least) ? summary(readings, least) : least));
            } else if (reading == null || !removed.contains(reading.metric())) {
                edited.add(item);
            }
        }
        return edited;
    }

    private static Reading summary(List<Reading> readings, Reading least) {
        List<Reading> parts = readings.stream()
                .filter(each -> each.measures(least.metric(), least.direction()))
                .toList();
        Reading sum = parts.stream().reduce(Reading::plus).orElseThrow();
        long elsewhere = sum.isSaturated() ? 0 : (parts.size() - 1) * least.value();
        return new Reading(sum.metric(), sum.direction(), sum.value() - elsewhere, sum.anomalous());
    }
}
