package dev.sojourn.rsvp.internal.engine.config;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.dataplane.mpls.LabelRange;
import dev.sojourn.dataplane.net.Ipv4Address;
import java.time.Duration;
import java.util.List;

/**
 * The settings of one node.
 *
 * @param labels the labels that this node hands out
 * @param refreshInterval R of RFC 2205 section 3.7
 * @param interfaces the only interfaces on which RSVP is spoken
 * @param egressLabel what an egress signals, unless an extension needs a real label
 * @param switchoverDelay how long the old LSP stays after make-before-break, for packets still on their way
 * @param maxLsps the most LSPs held in all
 * @param maxLspsPerNeighbor the most LSPs that one previous hop may signal
 */
public record EngineSettings(
        Ipv4Address routerId,
        LabelRange labels,
        Duration refreshInterval,
        List<InterfaceSettings> interfaces,
        EgressLabel egressLabel,
        Duration switchoverDelay,
        int maxLsps,
        int maxLspsPerNeighbor) {

    public EngineSettings {
        interfaces = List.copyOf(interfaces);
        checkArgument(
                refreshInterval.toMillis() > 0 && refreshInterval.toMillis() <= Integer.MAX_VALUE,
                "the refresh interval must be between 1 ms and 24 days");
    }

    /** The defaults, for these interfaces. */
    public static EngineSettings of(Ipv4Address routerId, List<InterfaceSettings> interfaces) {
        return new EngineSettings(
                routerId,
                new LabelRange(100_000, 899_999),
                Duration.ofSeconds(30),
                interfaces,
                EgressLabel.IMPLICIT_NULL,
                Duration.ofSeconds(2),
                1_000_000,
                1_000_000);
    }

    public EngineSettings withLabels(LabelRange value) {
        return new EngineSettings(
                routerId,
                value,
                refreshInterval,
                interfaces,
                egressLabel,
                switchoverDelay,
                maxLsps,
                maxLspsPerNeighbor);
    }

    public EngineSettings withRefreshInterval(Duration value) {
        return new EngineSettings(
                routerId, labels, value, interfaces, egressLabel, switchoverDelay, maxLsps, maxLspsPerNeighbor);
    }

    public EngineSettings withInterfaces(List<InterfaceSettings> value) {
        return new EngineSettings(
                routerId, labels, refreshInterval, value, egressLabel, switchoverDelay, maxLsps, maxLspsPerNeighbor);
    }

    public EngineSettings withEgressLabel(EgressLabel value) {
        return new EngineSettings(
                routerId, labels, refreshInterval, interfaces, value, switchoverDelay, maxLsps, maxLspsPerNeighbor);
    }

    public EngineSettings withLimits(int inAll, int perNeighbor) {
        return new EngineSettings(
                routerId, labels, refreshInterval, interfaces, egressLabel, switchoverDelay, inAll, perNeighbor);
    }
}
