package dev.sojourn.dataplane.internal;

import io.netty.util.collection.LongObjectHashMap;
import io.netty.util.collection.LongObjectMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Deadlines for a state machine that reads no clock. Timers with equal deadlines share a list, and fire in the order
 * set, which keeps simulations repeatable. Only a new deadline costs O(log n), so whoever has very many timers
 * does well to round theirs. A cancelled timer leaves nothing behind.
 */
public final class TimerQueue {
    /** The deadline of an empty queue. */
    public static final long NEVER = Long.MAX_VALUE;

    private final TreeMap<Long, Slot> slots = new TreeMap<>();

    /** The same slots: a deadline that is there already is found without a walk down the tree. */
    private final LongObjectMap<Slot> byDeadline = new LongObjectHashMap<>();

    private @Nullable Slot earliest;
    private int size;
    private LongConsumer alarm = deadlineNs -> {};

    /** Something that happens at a deadline. It may be set again and again, on one queue. */
    public abstract static class Timer {
        private @Nullable Slot slot;
        private @Nullable Timer previous;
        private @Nullable Timer next;

        public static Timer of(Runnable action) {
            return new Timer() {
                @Override
                protected void fire(long nowNs) {
                    action.run();
                }
            };
        }

        public final boolean isSet() {
            return slot != null;
        }

        /** When it fires, or {@link #NEVER}. */
        public final long deadlineNs() {
            return slot == null ? NEVER : slot.deadlineNs;
        }

        protected abstract void fire(long nowNs);
    }

    /** The timers of one deadline. */
    private static final class Slot {
        private final long deadlineNs;
        private @Nullable Timer first;
        private @Nullable Timer last;

        Slot(long deadlineNs) {
            this.deadlineNs = deadlineNs;
        }

        void append(Timer timer) {
            timer.slot = this;
            timer.previous = last;
            if (last == null) {
                first = timer;
            } else {
                last.next = timer;
            }
            last = timer;
        }

        void remove(Timer timer) {
            if (timer.previous == null) {
                first = timer.next;
            } else {
                timer.previous.next = timer.next;
            }
            if (timer.next == null) {
                last = timer.previous;
            } else {
                timer.next.previous = timer.previous;
            }
            timer.slot = null;
            timer.previous = null;
            timer.next = null;
        }
    }

    /** Sets a timer, or moves it if it is set. */
    public void set(Timer timer, long deadlineNs) {
        cancel(timer);
        Slot slot = byDeadline.get(scattered(deadlineNs));
        if (slot == null) {
            slot = new Slot(deadlineNs);
            slots.put(deadlineNs, slot);
            byDeadline.put(scattered(deadlineNs), slot);
        }
        slot.append(timer);
        size++;
        if (earliest == null || deadlineNs < earliest.deadlineNs) {
            earliest = slot;
            alarm.accept(deadlineNs);
        }
    }

    /** Tells {@code alarm} the deadline of each timer that is set to the front, so that a sleeping driver wakes in time. */
    public void onNewEarliest(LongConsumer alarm) {
        this.alarm = alarm;
    }

    /** Does nothing to a timer that is not set. */
    public void cancel(Timer timer) {
        Slot slot = timer.slot;
        if (slot == null) {
            return;
        }
        slot.remove(timer);
        size--;
        if (slot.first == null) {
            slots.remove(slot.deadlineNs);
            byDeadline.remove(scattered(slot.deadlineNs));
            if (slot == earliest) {
                Map.Entry<Long, Slot> next = slots.firstEntry();
                earliest = next == null ? null : next.getValue();
            }
        }
    }

    public long nextDeadlineNs() {
        return earliest == null ? NEVER : earliest.deadlineNs;
    }

    /** Fires every timer that is due, earliest first. */
    public void advance(long nowNs) {
        advance(nowNs, Integer.MAX_VALUE);
    }

    /** Fires at most {@code limit} of the timers that are due, so that the caller can do other work in between. */
    public void advance(long nowNs, int limit) {
        for (int fired = 0; fired < limit && earliest != null && earliest.deadlineNs <= nowNs; fired++) {
            Timer due = Objects.requireNonNull(earliest.first);
            cancel(due);
            due.fire(nowNs);
        }
    }

    public int size() {
        return size;
    }

    /** A key of its own for each deadline. Rounded deadlines themselves would crowd into a few places of the map. */
    private static long scattered(long deadlineNs) {
        return deadlineNs * 0x9E37_79B9_7F4A_7C15L;
    }
}
