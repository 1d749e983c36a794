package dev.sojourn.rsvp.internal.neighbor;

import dev.sojourn.rsvp.internal.engine.RsvpEngine;
import dev.sojourn.rsvp.message.HelloMessage;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.message.SessionMessage;
import java.util.concurrent.TimeUnit;

/**
 * What one neighbour has sent in the current second. Once it has used up the rate, it has the same again for its Hellos,
 * and again for keeping up what is established, so that a flood of new requests costs it neither adjacency nor LSPs.
 */
final class Allowance {
    private static final long SECOND_NS = TimeUnit.SECONDS.toNanos(1);

    private long startNs;
    private int messages;
    private int hellos;
    private int upkeep;

    boolean admits(RsvpMessage message, int rate, long nowNs, RsvpEngine engine) {
        if (messages == 0 || nowNs - startNs >= SECOND_NS) {
            startNs = nowNs;
            messages = 0;
            hellos = 0;
            upkeep = 0;
        }
        if (++messages <= rate) {
            return true;
        }
        return message instanceof HelloMessage ? ++hellos <= rate : isUpkeep(message, engine) && ++upkeep <= rate;
    }

    private static boolean isUpkeep(RsvpMessage message, RsvpEngine engine) {
        return !(message instanceof SessionMessage about)
                || Adverts.keysOf(about).stream().anyMatch(key -> engine.handle(key) != null);
    }
}
