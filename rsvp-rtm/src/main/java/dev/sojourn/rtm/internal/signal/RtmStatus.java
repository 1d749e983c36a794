package dev.sojourn.rtm.internal.signal;

import dev.sojourn.rtm.internal.timing.RtmMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * This node's part in the measurement of one LSP.
 *
 * @param mode null when bypassed
 * @param ttl what reaches the next RTM node; 0 at the egress, and unless active
 * @param nodes the RTM_SET as received: the RTM nodes downstream, nearest first
 * @param incomplete whether some RTM node may be left out of the measurement
 * @param signalled false in a uniform domain
 */
public record RtmStatus(
        State state, @Nullable RtmMode mode, int ttl, List<RtmNode> nodes, boolean incomplete, boolean signalled) {

    static final RtmStatus BYPASSED = new RtmStatus(State.BYPASSED, null, 0, List.of(), false, true);

    /** Whether timing flows. */
    public enum State {
        ACTIVE,
        /** RTM was asked for, but no Resv has confirmed it. */
        UNCONFIRMED,
        /** An interface of the LSP has RTM off, so this node takes no part. */
        BYPASSED
    }

    static RtmStatus unconfirmed(RtmMode mode) {
        return new RtmStatus(State.UNCONFIRMED, mode, 0, List.of(), false, true);
    }

    /** The status in words, for the LSP's history. */
    String event() {
        return switch (state) {
            case ACTIVE ->
                "RTM active, " + mode + (ttl == 0 ? "" : ", TTL " + ttl)
                        + (incomplete ? "; the recorded route lacks an RTM node" : "");
            case UNCONFIRMED -> "RTM unconfirmed: the Resv lacks the RTM_SET flag; is rtm on at the egress?";
            case BYPASSED -> "RTM bypassed: rtm is off on an interface that the LSP uses here";
        };
    }
}
