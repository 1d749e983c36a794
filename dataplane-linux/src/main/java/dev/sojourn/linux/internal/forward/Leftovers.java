package dev.sojourn.linux.internal.forward;

import dev.sojourn.linux.internal.sys.KernelException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes changes to a table, and keeps the removals that failed. Their LSPs are gone, so nobody would ask again, and the
 * entries would forward for ever.
 */
final class Leftovers {
    private final Table table;
    private final Map<Object, Change> removals = new HashMap<>();

    Leftovers(Table table) {
        this.table = table;
    }

    /** As {@link Table#apply}. */
    List<@Nullable String> apply(List<Change> changes) {
        List<@Nullable String> failures;
        try {
            failures = table.apply(changes);
        } catch (KernelException e) {
            failures = Collections.<@Nullable String>nCopies(changes.size(), e.getMessage());
        }
        for (int i = 0; i < changes.size(); i++) {
            Change change = changes.get(i);
            if (failures.get(i) != null && !change.install()) {
                removals.put(Change.key(change.entry()), change);
            } else if (failures.get(i) == null && !removals.isEmpty()) {
                removals.remove(Change.key(change.entry()));
            }
        }
        return failures;
    }

    void retry() {
        if (!removals.isEmpty()) {
            apply(List.copyOf(removals.values()));
        }
    }
}
