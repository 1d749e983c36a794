package dev.sojourn.igp.internal.gap;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The updates that a neighbour has asked to be spared, and until when (RFC 7212 section 4.4). */
final class Suppression {
    /** A request may be ignored, so those beyond this many are. */
    private static final int MAX_APPLICATIONS = 64;

    private final Map<Integer, Long> untilNs = new HashMap<>();
    private long allUntilNs = Long.MIN_VALUE;

    /** No applications means all. A deadline of now cancels. */
    void apply(List<Integer> applications, long deadlineNs) {
        if (applications.isEmpty()) {
            untilNs.clear();
            allUntilNs = deadlineNs;
        }
        for (int application : applications) {
            if (untilNs.size() < MAX_APPLICATIONS || untilNs.containsKey(application)) {
                untilNs.put(application, deadlineNs);
            }
        }
    }

    void clear() {
        apply(List.of(), Long.MIN_VALUE);
    }

    boolean covers(int application, long nowNs) {
        return untilNs.getOrDefault(application, allUntilNs) > nowNs;
    }

    long endNs() {
        return untilNs.values().stream().reduce(allUntilNs, Math::max);
    }
}
