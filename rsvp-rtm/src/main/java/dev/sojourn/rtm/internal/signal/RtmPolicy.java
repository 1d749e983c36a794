package dev.sojourn.rtm.internal.signal;

import dev.sojourn.rtm.internal.timing.RtmMode;
import java.util.Map;

/**
 * What this node's configuration says of RTM signalling.
 *
 * @param modes the interfaces that have RTM on, by name
 * @param uniform whether every node of the domain has RTM, so that nothing need be signalled
 * @param encoding the form in which an egress starts the RTM_SET
 */
public record RtmPolicy(Map<String, RtmMode> modes, boolean uniform, RtmSetEncoding encoding) {
    public RtmPolicy {
        modes = Map.copyOf(modes);
    }
}
