package dev.sojourn.igp.internal.gap;

import java.util.List;

/**
 * What the operator chose for one channel (RFC 7212 sections 5.1 and 5.2).
 *
 * @param suppress the applications whose updates the neighbour is asked to spare us
 * @param minFrameSize the least Maximum Frame Size that a neighbour may have without a warning
 */
public record ChannelSettings(
        boolean sends,
        boolean receives,
        int lifetimeS,
        List<Integer> suppress,
        int minFrameSize,
        GapSecurity security) {
    public ChannelSettings {
        suppress = List.copyOf(suppress);
    }
}
