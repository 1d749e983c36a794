package dev.sojourn.dataplane.internal;

import java.util.ArrayList;
import java.util.function.LongConsumer;

/**
 * Deadlines for a state machine that reads no clock. A timer knows its place in the heap, so moving or cancelling one
 * costs O(log n) and leaves nothing behind. Equal deadlines fire in the order set, which keeps simulations repeatable.
 */
public final class TimerQueue {
    /** The deadline of an empty queue. */
    public static final long NEVER = Long.MAX_VALUE;

    private final ArrayList<Timer> heap = new ArrayList<>();
    private long nextOrder;
    private LongConsumer alarm = deadlineNs -> {};

    /** Something that happens at a deadline. It may be set again and again, on one queue. */
    public abstract static class Timer {
        private long deadlineNs = NEVER;
        private long order;
        private int index = -1;

        public static Timer of(Runnable action) {
            return new Timer() {
                @Override
                protected void fire(long nowNs) {
                    action.run();
                }
            };
        }

        public final boolean isSet() {
            return index >= 0;
        }

        /** When it fires, or {@link #NEVER}. */
        public final long deadlineNs() {
            return deadlineNs;
        }

        protected abstract void fire(long nowNs);
    }

    /** Sets a timer, or moves it if it is set. */
    public void set(Timer timer, long deadlineNs) {
        timer.deadlineNs = deadlineNs;
        timer.order = nextOrder++;
        if (!timer.isSet()) {
            timer.index = heap.size();
            heap.add(timer);
        }
        settle(timer, timer.index);
        if (timer.index == 0) {
            alarm.accept(deadlineNs);
        }
    }

    /** Tells {@code alarm} the deadline of each timer that is set to the front, so that a sleeping driver wakes in time. */
    public void onNewEarliest(LongConsumer alarm) {
        this.alarm = alarm;
    }

    /** Does nothing to a timer that is not set. */
    public void cancel(Timer timer) {
        if (timer.isSet()) {
            Timer last = heap.removeLast();
            if (last != timer) {
                settle(last, timer.index);
            }
            timer.index = -1;
            timer.deadlineNs = NEVER;
        }
    }

    public long nextDeadlineNs() {
        return heap.isEmpty() ? NEVER : heap.getFirst().deadlineNs;
    }

    /** Fires every timer that is due, earliest first. */
    public void advance(long nowNs) {
        advance(nowNs, Integer.MAX_VALUE);
    }

    /** Fires at most {@code limit} of the timers that are due, so that the caller can do other work in between. */
    public void advance(long nowNs, int limit) {
        for (int fired = 0; fired < limit && !heap.isEmpty() && nextDeadlineNs() <= nowNs; fired++) {
            Timer due = heap.getFirst();
            cancel(due);
            due.fire(nowNs);
        }
    }

    public int size() {
        return heap.size();
    }

    private void settle(Timer timer, int start) {
        int at = start;
        while (at > 0 && before(timer, heap.get((at - 1) / 2))) {
            place(heap.get((at - 1) / 2), at);
            at = (at - 1) / 2;
        }
        for (int child = 2 * at + 1; child < heap.size(); child = 2 * at + 1) {
            if (child + 1 < heap.size() && before(heap.get(child + 1), heap.get(child))) {
                child++;
            }
            if (!before(heap.get(child), timer)) {
                break;
            }
            place(heap.get(child), at);
            at = child;
        }
        place(timer, at);
    }

    private void place(Timer timer, int index) {
        heap.set(index, timer);
        timer.index = index;
    }

    private static boolean before(Timer a, Timer b) {
        return a.deadlineNs != b.deadlineNs ? a.deadlineNs < b.deadlineNs : a.order < b.order;
    }
}
