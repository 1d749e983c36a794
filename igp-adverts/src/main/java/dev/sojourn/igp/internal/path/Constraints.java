package dev.sojourn.igp.internal.path;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.igp.internal.te.LinkAttributes;
import java.util.Set;

/**
 * What a path must satisfy, and what makes one better than another.
 *
 * @param priority the set-up priority, 0 to 7, at which the bandwidth must be free
 * @param bidirectional whether the way back, over the same links, must satisfy the same
 * @param excluded a router's ID or loopback excludes the router; an interface's address, its link
 * @param avoided links that have lately failed this LSP
 */
public record Constraints(
        Metric metric,
        Bandwidth bandwidth,
        int priority,
        Affinities affinities,
        Rtm rtm,
        boolean bidirectional,
        Set<IpAddress> excluded,
        Set<LinkId> avoided) {

    public static final Constraints NONE =
            new Constraints(Metric.TE, Bandwidth.ZERO, 7, Affinities.NONE, Rtm.IGNORED, false, Set.of(), Set.of());

    /** What is summed and made least. */
    public enum Metric {
        TE,
        /** Links that advertise no delay are not used. */
        DELAY
    }

    /** How much RTM matters. */
    public enum Rtm {
        IGNORED,
        /** Fewer nodes without RTM outweigh any metric. */
        PREFERRED,
        REQUIRED
    }

    /** Tests on a link's administrative groups (RFC 3209 section 4.7.4). An empty mask always passes. */
    public record Affinities(int excludeAny, int includeAny, int includeAll) {
        public static final Affinities NONE = new Affinities(0, 0, 0);

        boolean admit(int groups) {
            return (groups & excludeAny) == 0
                    && (includeAny == 0 || (groups & includeAny) != 0)
                    && (groups & includeAll) == includeAll;
        }
    }

    public Constraints {
        checkArgument(priority >= 0 && priority < LinkAttributes.PRIORITIES, "%s is not a priority", priority);
        excluded = Set.copyOf(excluded);
        avoided = Set.copyOf(avoided);
    }

    public Constraints withMetric(Metric other) {
        return new Constraints(other, bandwidth, priority, affinities, rtm, bidirectional, excluded, avoided);
    }

    public Constraints withBandwidth(Bandwidth other, int atPriority) {
        return new Constraints(metric, other, atPriority, affinities, rtm, bidirectional, excluded, avoided);
    }

    public Constraints withAffinities(Affinities other) {
        return new Constraints(metric, bandwidth, priority, other, rtm, bidirectional, excluded, avoided);
    }

    public Constraints withRtm(Rtm other) {
        return new Constraints(metric, bandwidth, priority, affinities, other, bidirectional, excluded, avoided);
    }

    public Constraints withBidirectional(boolean both) {
        return new Constraints(metric, bandwidth, priority, affinities, rtm, both, excluded, avoided);
    }

    public Constraints withExcluded(Set<IpAddress> other) {
        return new Constraints(metric, bandwidth, priority, affinities, rtm, bidirectional, other, avoided);
    }

    public Constraints withAvoided(Set<LinkId> other) {
        return new Constraints(metric, bandwidth, priority, affinities, rtm, bidirectional, excluded, other);
    }
}
