package dev.sojourn.rsvp.internal.engine.resource;

import java.util.BitSet;

/** Hands out the numbers of a range in rotation, so that one just freed is the last to be used again. */
public final class NumberPool {
    /** What {@link #take} gives when the range is used up. */
    public static final int NONE = -1;

    private final BitSet taken = new BitSet();
    private int first;
    private int last;
    private int cursor;
    private int takenInRange;

    public NumberPool(int first, int last) {
        this.first = first;
        this.last = last;
        cursor = first;
    }

    /** Moves the range. Numbers outside it stay with their holders. */
    public void setRange(int newFirst, int newLast) {
        first = newFirst;
        last = newLast;
        cursor = Math.clamp(cursor, first, last);
        takenInRange = taken.get(first, last + 1).cardinality();
    }

    public boolean isEmpty() {
        return takenInRange > last - first;
    }

    public int take() {
        if (isEmpty()) {
            return NONE;
        }
        int number = taken.nextClearBit(cursor);
        if (number > last) {
            number = taken.nextClearBit(first);
        }
        claim(number);
        cursor = number + 1;
        return number;
    }

    /** Takes this very number, unless it is taken. */
    public boolean claim(int number) {
        if (taken.get(number)) {
            return false;
        }
        taken.set(number);
        takenInRange += inRange(number) ? 1 : 0;
        return true;
    }

    public void release(int number) {
        if (taken.get(number)) {
            taken.clear(number);
            takenInRange -= inRange(number) ? 1 : 0;
        }
    }

    public int inUse() {
        return taken.cardinality();
    }

    private boolean inRange(int number) {
        return first <= number && number <= last;
    }
}
