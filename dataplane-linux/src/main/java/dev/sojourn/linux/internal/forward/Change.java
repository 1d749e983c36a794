package dev.sojourn.linux.internal.forward;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An entry to put into a table, or to take out. */
public record Change(ForwardingEntry entry, boolean install) {
    /** What an entry is known by: its prefix or its incoming label. */
    public static Object key(ForwardingEntry entry) {
        return switch (entry) {
            case ForwardingEntry.Push push -> push.prefix().network();
            case ForwardingEntry.Swap swap -> swap.in();
            case ForwardingEntry.Pop pop -> pop.in();
        };
    }

    /** Where an entry sends packets; null for a pop. */
    public static @Nullable NextHop nextHop(ForwardingEntry entry) {
        return switch (entry) {
            case ForwardingEntry.Push push -> push.nextHop();
            case ForwardingEntry.Swap swap -> swap.nextHop();
            case ForwardingEntry.Pop _ -> null;
        };
    }

    /** The labels that an entry writes, top first. */
    public static List<Label> labels(ForwardingEntry entry) {
        return switch (entry) {
            case ForwardingEntry.Push push -> push.labels();
            case ForwardingEntry.Swap swap -> swap.labels();
            case ForwardingEntry.Pop _ -> List.of();
        };
    }
}
