package dev.sojourn.rsvp.internal.engine.view;

import dev.sojourn.dataplane.net.IpAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The latest events of an LSP, numbered, with repeats folded into a count. Adding an event gives a new history. */
public final class History {
    public static final History EMPTY = new History(null, 0, 0, 0, "", null);

    /** At least this many events are kept, and fewer than twice as many. */
    private static final int KEPT = 24;

    private final @Nullable History earlier;
    private final int number;
    private final int count;
    private final long timeNs;
    private final String text;
    private final @Nullable IpAddress node;

    /**
     * One event.
     *
     * @param timeNs when it last happened, on the engine's clock
     * @param node the node that reported it, if another did
     * @param count how often it happened in a row
     */
    public record Event(
            int number, long timeNs, String text, @Nullable IpAddress node, int count) {}

    private History(
            @Nullable History earlier, int number, int count, long timeNs, String text, @Nullable IpAddress node) {
        this.earlier = earlier;
        this.number = number;
        this.count = count;
        this.timeNs = timeNs;
        this.text = text;
        this.node = node;
    }

    public History plus(long nowNs, String event, @Nullable IpAddress reporter) {
        if (earlier != null && text.equals(event) && Objects.equals(node, reporter)) {
            return new History(earlier, number, count + 1, nowNs, text, node);
        }
        return new History(number % KEPT == 0 ? newest(KEPT) : this, number + 1, 1, nowNs, event, reporter);
    }

    /** Oldest first. */
    public List<Event> events() {
        List<Event> events = new ArrayList<>();
        for (History at = this; at.earlier != null; at = at.earlier) {
            events.add(new Event(at.number, at.timeNs, at.text, at.node, at.count));
        }
        return List.copyOf(events.reversed());
    }

    private History newest(int wanted) {
        return wanted == 0 || earlier == null
                ? EMPTY
                : new History(earlier.newest(wanted - 1), number, count, timeNs, text, node);
    }
}
