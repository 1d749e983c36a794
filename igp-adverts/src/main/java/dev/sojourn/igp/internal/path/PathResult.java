package dev.sojourn.igp.internal.path;

import dev.sojourn.igp.internal.te.TopologyLink;
import java.util.List;

/** A path, or why there is none. */
public sealed interface PathResult {

    /**
     * The best path.
     *
     * @param links in order; a broadcast network takes two, one onto it and one off it
     * @param metric the sum of the metric that was asked for
     * @param nodesWithoutRtm the routers on it that cannot measure; 0 if RTM was not asked for
     */
    record Found(List<TopologyLink> links, long metric, int nodesWithoutRtm) implements PathResult {
        public Found {
            links = List.copyOf(links);
        }
    }

    /** The reason is a phrase for an operator. */
    record None(String reason) implements PathResult {}
}
