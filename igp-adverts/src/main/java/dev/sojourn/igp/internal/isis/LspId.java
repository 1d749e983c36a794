package dev.sojourn.igp.internal.isis;

/** A system ID, a pseudonode number and a fragment number, ordered as one unsigned number. */
record LspId(long bits) implements Comparable<LspId> {
    static final LspId FIRST = new LspId(0);
    static final LspId LAST = new LspId(-1);
    static final int FRAGMENTS = 256;

    SourceId source() {
        return new SourceId(new SystemId(bits >>> Short.SIZE), (int) (bits >>> Byte.SIZE) & 0xFF);
    }

    int fragment() {
        return (int) bits & 0xFF;
    }

    LspId next() {
        return new LspId(bits + 1);
    }

    @Override
    public int compareTo(LspId other) {
        return Long.compareUnsigned(bits, other.bits);
    }

    @Override
    public String toString() {
        return "%s.%02x-%02x".formatted(source().system(), source().pseudonode(), fragment());
    }
}
