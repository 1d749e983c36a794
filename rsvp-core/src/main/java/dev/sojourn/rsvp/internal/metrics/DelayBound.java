package dev.sojourn.rsvp.internal.metrics;

import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.internal.extension.LspContext;
import dev.sojourn.rsvp.object.RecordedItem;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** The total delay that an ingress expects its LSP to stay within, in each direction. */
public record DelayBound(long microseconds) {
    public static DelayBound of(Duration bound) {
        return new DelayBound(TimeUnit.MICROSECONDS.convert(bound));
    }

    public boolean isExceededBy(MetricReport.Total delay) {
        return delay.value().orElse(0) > microseconds;
    }

    /** Notes in the LSP's history each breach that the Resv's route shows, and its end. */
    void check(LspContext lsp, OwnRecord own, List<RecordedItem> resvRoute) {
        MetricReport report = MetricReport.of(own, Role.INGRESS, List.of(), resvRoute);
        Set<Direction> over = EnumSet.noneOf(Direction.class);
        for (Direction direction : Direction.of(own.bidirectional())) {
            MetricReport.Total delay = report.total(Metric.DELAY, direction);
            boolean wasOver = own.overBound().contains(direction);
            // A partial sum can prove a breach, but not its end.
            boolean isOver = isExceededBy(delay) || (wasOver && delay.partial());
            if (isOver) {
                over.add(direction);
            }
            if (isOver != wasOver) {
                lsp.note((direction == Direction.UPSTREAM ? "Upstream delay of " : "Delay of ")
                        + delay.value().orElse(0) + " us " + (isOver ? "exceeds" : "is back within")
                        + " the bound of " + microseconds + " us");
            }
        }
        lsp.setState(own.withOverBound(Set.copyOf(over)));
    }
}
