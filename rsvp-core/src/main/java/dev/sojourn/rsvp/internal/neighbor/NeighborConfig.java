package dev.sojourn.rsvp.internal.neighbor;

import dev.sojourn.rsvp.internal.neighbor.hello.HelloConfig;
import dev.sojourn.rsvp.internal.neighbor.hello.RestartConfig;
import dev.sojourn.rsvp.internal.neighbor.integrity.IntegrityPolicy;
import java.util.HashMap;
import java.util.Map;

/**
 * How a node deals with its neighbours.
 *
 * @param integrity the secured interfaces, by name
 * @param maxMessageRate how many messages a second one neighbour may send
 */
public record NeighborConfig(
        HelloConfig hello,
        RestartConfig restart,
        RefreshReductionConfig refreshReduction,
        Map<String, IntegrityPolicy> integrity,
        int maxMessageRate) {
    private static final int MAX_MESSAGE_RATE = 200_000;

    public static final NeighborConfig DEFAULT = new NeighborConfig(
            HelloConfig.DEFAULT, RestartConfig.DEFAULT, RefreshReductionConfig.DEFAULT, Map.of(), MAX_MESSAGE_RATE);

    /** RFC 2205 alone: whole messages, refreshed one by one, and no Hello. */
    public static final NeighborConfig PLAIN = new NeighborConfig(
            HelloConfig.OFF, RestartConfig.OFF, RefreshReductionConfig.OFF, Map.of(), MAX_MESSAGE_RATE);

    public NeighborConfig {
        integrity = Map.copyOf(integrity);
    }

    public NeighborConfig withHello(HelloConfig changed) {
        return new NeighborConfig(changed, restart, refreshReduction, integrity, maxMessageRate);
    }

    public NeighborConfig withRestart(RestartConfig changed) {
        return new NeighborConfig(hello, changed, refreshReduction, integrity, maxMessageRate);
    }

    public NeighborConfig withRefreshReduction(RefreshReductionConfig changed) {
        return new NeighborConfig(hello, restart, changed, integrity, maxMessageRate);
    }

    public NeighborConfig withIntegrity(String interfaceName, IntegrityPolicy policy) {
        Map<String, IntegrityPolicy> changed = new HashMap<>(integrity);
        changed.put(interfaceName, policy);
        return new NeighborConfig(hello, restart, refreshReduction, changed, maxMessageRate);
    }

    public NeighborConfig withMaxMessageRate(int changed) {
        return new NeighborConfig(hello, restart, refreshReduction, integrity, changed);
    }
}
