package dev.sojourn.rtm.internal.timing;

import dev.sojourn.dataplane.counter.Counter;
import dev.sojourn.dataplane.frame.Timestamping;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The state of the timing path at one moment. */
public record TimingReport(List<PortState> ports, List<ClockState> clocks, List<TunnelState> tunnels, int waiting) {
    /** An open port and the source of its stamps. */
    public record PortState(String name, Timestamping timestamping, String reason) {}

    /** A clock port, and whether each direction of its pair is there. */
    public record ClockState(ClockPort settings, boolean open, boolean sending, boolean receiving) {}

    /**
     * One direction of a pair.
     *
     * @param lsp its newest LSP
     * @param paired whether the opposite direction crosses this node too
     * @param residence in this node; null until there is a sample
     * @param pathResidence in all RTM nodes together, which only the egress knows
     */
    public record TunnelState(
            TimingLsp lsp,
            RtmMode mode,
            boolean paired,
            Map<Counter, Long> messages,
            Map<Counter, Long> drops,
            @Nullable Percentiles residence,
            Map<Measured, Percentiles> pathResidence) {}
}
