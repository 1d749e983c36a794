package dev.sojourn.rsvp.internal.metrics;

import dev.sojourn.rsvp.object.RecordedItem;
import java.util.List;
import java.util.Set;

/**
 * What this node keeps of an LSP that asks for metrics (section 4.1).
 *
 * @param hop its own entry in the RRO
 * @param readings of its own links, in the order of pushing
 * @param interfaces the indexes of the interfaces that they are of: incoming, then outgoing
 * @param overBound the directions in which the LSP's delay was last found above its bound
 */
record OwnRecord(
        CodePoints codes,
        Set<Metric> desired,
        Set<Metric> required,
        boolean bidirectional,
        RecordedItem hop,
        List<Reading> readings,
        List<Integer> interfaces,
        Set<Direction> overBound) {

    boolean asksFor(Metric metric) {
        return desired.contains(metric) || required.contains(metric);
    }

    OwnRecord withOverBound(Set<Direction> value) {
        return new OwnRecord(codes, desired, required, bidirectional, hop, readings, interfaces, value);
    }
}
