package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.internal.TimerQueue;
import java.time.Duration;

/**
 * The R that this node announces. It follows a longer setting by 30% a refresh, so that a neighbour which misses the
 * news does not time out (RFC 2205 section 3.7, item 5).
 */
final class RefreshInterval {
    private static final double SLEW_MAX = 0.3;

    private final Node node;
    private final TimerQueue.Timer nextStep;
    private int ms;

    RefreshInterval(Node node, Duration initial) {
        this.node = node;
        ms = (int) initial.toMillis();
        nextStep = node.timer(this::followSettings);
    }

    int ms() {
        return ms;
    }

    void followSettings() {
        int wantedMs = (int) node.settings.refreshInterval().toMillis();
        if (wantedMs > ms && node.table.size() > 0) {
            if (nextStep.isSet()) {
                return;
            }
            announce((int) Math.min(wantedMs, ms + Math.max(1, ms * SLEW_MAX)));
        } else if (wantedMs != ms) {
            announce(wantedMs);
        }
        if (ms == wantedMs) {
            node.timers().cancel(nextStep);
        } else {
            node.timers().set(nextStep, node.now() + Duration.ofMillis(ms).toNanos());
        }
    }

    private void announce(int nextMs) {
        ms = nextMs;
        node.softState.recheckAll(node.table.all());
    }
}
