package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.internal.TimerQueue;
import java.time.Duration;

/** When a tunnel that has not got what it wants tries again. */
final class Retry {
    private static final long FIRST_NS = Duration.ofSeconds(1).toNanos();
    private static final long LAST_NS = Duration.ofSeconds(30).toNanos();
    private static final int MAX_DOUBLINGS = 6;

    private final Node node;
    private final Tunnel tunnel;
    private final TimerQueue.Timer timer;
    private int attempts;
    private long notBeforeNs = Long.MIN_VALUE;
    private long atOnceAfterNs = Long.MIN_VALUE;

    Retry(Node node, Tunnel tunnel) {
        this.node = node;
        this.tunnel = tunnel;
        timer = node.timer(this::due);
    }

    boolean isWaiting() {
        return timer.isSet();
    }

    boolean isFirstAttempt() {
        return attempts == 0;
    }

    /** Doubles from a second to half a minute, less up to a quarter, so that tunnels do not retry in step. */
    void backOff() {
        long delayNs = Math.min(LAST_NS, FIRST_NS << attempts);
        attempts = Math.min(attempts + 1, MAX_DOUBLINGS);
        node.timers()
                .set(timer, node.now() + delayNs - node.environment.random().nextLong(delayNs / 4));
        node.ingress.waiting(this);
    }

    void backOffUnlessWaiting() {
        if (!isWaiting()) {
            backOff();
        }
    }

    /** A Path has gone out, and the next will not follow on its heels. */
    void sent() {
        notBeforeNs = node.now() + FIRST_NS;
    }

    /** Something has changed for the better, so the back-off need not be sat out. */
    void soon() {
        long soonNs = Math.max(node.now(), notBeforeNs);
        if (isWaiting() && soonNs < timer.deadlineNs()) {
            node.timers().set(timer, soonNs);
        }
    }

    /** An LSP that was up is lost. That is repaired at once, unless it keeps happening. */
    void afterLoss() {
        if (node.now() >= atOnceAfterNs) {
            atOnceAfterNs = node.now() + FIRST_NS;
            startOver();
        } else {
            backOffUnlessWaiting();
        }
    }

    void startOver() {
        stop();
        node.ingress.request(tunnel);
    }

    void stop() {
        pause();
        succeeded();
    }

    /** The next failure is a first one again. */
    void succeeded() {
        attempts = 0;
    }

    /** Nothing is to be tried just now, but the attempt may yet fail. Then this step of the back-off is taken again. */
    void pause() {
        if (isWaiting() && attempts > 0) {
            attempts--;
        }
        node.timers().cancel(timer);
        node.ingress.notWaiting(this);
        node.ingress.answered(tunnel);
    }

    private void due() {
        node.count(EngineCounter.SETUP_RETRY);
        node.ingress.answered(tunnel);
        node.ingress.request(tunnel);
    }
}
