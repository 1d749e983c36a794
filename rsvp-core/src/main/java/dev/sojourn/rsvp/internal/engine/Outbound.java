package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.rsvp.message.SessionMessage;
import java.util.List;
import java.util.Objects;

/**
 * A message to send. Its envelope always names the interface and the next hop.
 *
 * @param states the LSPs whose state a Path or Resv advertises, which are several in a shared Resv; empty for errors and
 *     tears
 */
public record Outbound(Envelope envelope, SessionMessage message, Kind kind, List<LspHandle> states) {

    /** The two kinds of message of RFC 2961 section 1.1. */
    public enum Kind {
        /** It says something new, or something that the neighbour seems to have missed. */
        TRIGGER,
        /** It repeats the last Path or Resv for these LSPs. */
        REFRESH
    }

    public NextHop neighbor() {
        return new NextHop(envelope.interfaceIndex(), Objects.requireNonNull(envelope.nextHop()));
    }
}
