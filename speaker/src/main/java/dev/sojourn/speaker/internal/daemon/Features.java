package dev.sojourn.speaker.internal.daemon;

import dev.sojourn.speaker.internal.bgp.BgpLsFeature;
import dev.sojourn.speaker.internal.echo.EchoFeature;
import dev.sojourn.speaker.internal.feature.Feature;
import dev.sojourn.speaker.internal.gap.GapFeature;
import dev.sojourn.speaker.internal.isis.IsisFeature;
import dev.sojourn.speaker.internal.neighbors.NeighborFeature;
import dev.sojourn.speaker.internal.recording.RecordingFeature;
import dev.sojourn.speaker.internal.rtm.RtmFeature;
import dev.sojourn.speaker.internal.topology.OspfFeature;
import dev.sojourn.speaker.internal.topology.TopologyFeature;
import java.util.ArrayList;
import java.util.List;

/** The registry of features. A new one is a line here, after those that it builds on. */
public final class Features {
    private Features() {}

    /** A new set of features, none of them started. */
    public static List<Feature<?>> all() {
        List<Feature<?>> all = new ArrayList<>();
        // Neighbours.
        all.add(new NeighborFeature());

        // Topology, and the protocols that feed it.
        TopologyFeature topology = new TopologyFeature();
        all.add(topology);
        all.add(new OspfFeature(topology));
        IsisFeature isis = new IsisFeature(topology);
        all.add(isis);
        all.add(new BgpLsFeature(topology, isis));

        // Timing.
        RtmFeature rtm = new RtmFeature(topology::owner);
        topology.onChange(rtm::topologyChanged);
        all.add(rtm);

        // Metric recording.
        all.add(new RecordingFeature(topology, rtm::residenceSpread));

        // Operation and maintenance.
        all.add(new EchoFeature());
        all.add(new GapFeature());

        return all;
    }
}
