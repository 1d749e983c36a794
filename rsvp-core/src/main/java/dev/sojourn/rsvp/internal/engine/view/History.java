package dev.sojourn.rsvp.internal.engine.view;

import dev.sojourn.dataplane.net.IpAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The latest events of an LSP, numbered, with repeats folded into a count. Adding an event gives a new history. */
public final class History {
    public static final History EMPTY = new History(null, 0, 0, "", Source.ONCE_HERE);

    /** At least this many events are kept, and fewer than twice as many. */
    private static final int KEPT = 24;

    private final @Nullable History earlier;
    private final int number;
    private final long timeNs;
    private final String text;
    private final Source source;

    /** Who reported an event, and how often. It stands apart because nearly all events share one. */
    private record Source(@Nullable IpAddress node, int count) {
        static final Source ONCE_HERE = new Source(null, 1);
    }

    /**
     * One event.
     *
     * @param timeNs when it last happened, on the engine's clock
     * @param node the node that reported it, if another did
     * @param count how often it happened in a row
     */
    public record Event(
            int number, long timeNs, String text, @Nullable IpAddress node, int count) {}

    private History(@Nullable History earlier, int number, long timeNs, String text, Source source) {
        this.earlier = earlier;
        this.number = number;
        this.timeNs = timeNs;
        this.text = text;
        this.source = source;
    }

    public History plus(long nowNs, String event, @Nullable IpAddress reporter) {
        if (earlier != null && text.equals(event) && Objects.equals(source.node, reporter)) {
            return new History(earlier, number, nowNs, text, new Source(reporter, source.count + 1));
        }
        Source first = reporter == null ? Source.ONCE_HERE : new Source(reporter, 1);
        return new History(number % KEPT == 0 ? newest(KEPT) : this, number + 1, nowNs, event, first);
    }

    /** Oldest first. */
    public List<Event> events() {
        List<Event> events = new ArrayList<>();
        for (History at = this; at.earlier != null; at = at.earlier) {
            events.add(new Event(at.number, at.timeNs, at.text, at.source.node, at.source.count));
        }
        return List.copyOf(events.reversed());
    }

    private History newest(int wanted) {
        return wanted == 0 || earlier == null
                ? EMPTY
                : new History(earlier.newest(wanted - 1), number, timeNs, text, source);
    }
}
