package dev.sojourn.dataplane.counter;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;

/** The values of one enum's counters. Safe on any thread; counting allocates nothing. */
public final class Counters<C extends Enum<C> & Counter> {
    private final List<C> counters;
    private final AtomicLongArray values;

    public Counters(Class<C> type) {
        counters = List.of(type.getEnumConstants());
        values = new AtomicLongArray(counters.size());
    }

    public void increment(C counter) {
        add(counter, 1);
    }

    public void add(C counter, long amount) {
        values.addAndGet(counter.ordinal(), amount);
    }

    public long get(C counter) {
        return values.get(counter.ordinal());
    }

    /** Every counter with its value, in the order of declaration. */
    public Map<Counter, Long> snapshot() {
        Map<Counter, Long> snapshot = new LinkedHashMap<>();
        counters.forEach(counter -> snapshot.put(counter, get(counter)));
        return snapshot;
    }
}
