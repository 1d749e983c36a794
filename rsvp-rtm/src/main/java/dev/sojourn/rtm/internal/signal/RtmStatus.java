package dev.sojourn.rtm.internal.signal;

import dev.sojourn.rtm.internal.timing.RtmMode;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * This node's part in the measurement of one LSP.
 *
 * @param mode null when bypassed, and until a Resv has been accepted
 * @param ttl what reaches the next RTM node; 0 at the egress, and unless active
 * @param nodes the RTM_SET as received: the RTM nodes downstream, nearest first
 * @param incomplete whether some RTM node may be left out of the measurement
 * @param signalled false in a uniform domain
 */
public record RtmStatus(
        State state, @Nullable RtmMode mode, int ttl, List<RtmNode> nodes, boolean incomplete, boolean signalled) {

    static final RtmStatus BYPASSED = new RtmStatus(State.BYPASSED, null, 0, List.of(), false, true);
    public static final RtmStatus AWAITING_RESV = new RtmStatus(State.UNCONFIRMED, null, 0, List.of(), false, true);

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

    /** Why this node does not measure, or why the total may be short. Empty if all is well. */
    public Optional<String> problem() {
        return switch (state) {
            case ACTIVE -> incomplete ? Optional.of("the recorded route lacks an RTM node") : Optional.empty();
            case UNCONFIRMED ->
                Optional.of(
                        mode == null
                                ? "no Resv has been accepted"
                                : "the Resv lacks the RTM_SET flag; is rtm on at the egress?");
            case BYPASSED -> Optional.of("rtm is off on an interface that the LSP uses here");
        };
    }

    /** The status in words, for the LSP's history. */
    String event() {
        String summary = switch (state) {
            case ACTIVE -> "RTM active, " + mode + (ttl == 0 ? "" : ", TTL " + ttl);
            case UNCONFIRMED -> "RTM unconfirmed";
            case BYPASSED -> "RTM bypassed";
        };
        return summary + problem().map(problem -> ": " + problem).orElse("");
    }
}
