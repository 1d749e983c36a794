package dev.sojourn.linux.internal.forward;

import dev.sojourn.dataplane.forwarding.Forwarder;
import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.link.Link;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The table of the {@code none} forwarder, for a node that only signals: it remembers entries and forwards nothing. */
public final class UnusedTable implements Table {
    private final Map<Object, ForwardingEntry> entries = new HashMap<>();

    @Override
    public String name() {
        return "none";
    }

    @Override
    public void acceptOn(List<Link> links) {}

    @Override
    public List<@Nullable String> apply(List<Change> changes) {
        for (Change change : changes) {
            entries.compute(Change.key(change.entry()), (key, old) -> change.install() ? change.entry() : null);
        }
        return Collections.<@Nullable String>nCopies(changes.size(), null);
    }

    @Override
    public List<ForwardingEntry> entries() {
        return List.copyOf(entries.values());
    }

    @Override
    public Optional<Forwarder.Traffic> traffic(ForwardingEntry entry) {
        return Optional.empty();
    }

    @Override
    public int repair() {
        return 0;
    }

    @Override
    public void dismantle() {
        entries.clear();
    }

    @Override
    public void close() {}
}
