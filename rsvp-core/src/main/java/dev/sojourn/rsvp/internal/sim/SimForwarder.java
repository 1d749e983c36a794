package dev.sojourn.rsvp.internal.sim;

import dev.sojourn.dataplane.forwarding.Forwarder;
import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.mpls.Label;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A forwarding table in memory. Like the kernel's, it outlives the process that fills it. */
public class SimForwarder implements Forwarder {
    private final Map<Object, ForwardingEntry> entries = new LinkedHashMap<>();

    /** What happens to a packet that arrives with this label. */
    public Optional<ForwardingEntry> lookup(Label in) {
        return Optional.ofNullable(entries.get(in));
    }

    @Override
    public String name() {
        return "simulated";
    }

    @Override
    public void install(ForwardingEntry entry, Completion completion) {
        entries.put(key(entry), entry);
        completion.completed(null);
    }

    @Override
    public void remove(ForwardingEntry entry, Completion completion) {
        entries.remove(key(entry));
        completion.completed(null);
    }

    @Override
    public List<ForwardingEntry> entries() {
        return List.copyOf(entries.values());
    }

    @Override
    public Optional<Traffic> traffic(ForwardingEntry entry) {
        return Optional.empty();
    }

    @Override
    public void dismantle() {
        entries.clear();
    }

    @Override
    public void close() {
        // The table is all there is, and it stays.
    }

    private static Object key(ForwardingEntry entry) {
        return switch (entry) {
            case ForwardingEntry.Push push -> push.prefix();
            case ForwardingEntry.Swap swap -> swap.in();
            case ForwardingEntry.Pop pop -> pop.in();
        };
    }
}
