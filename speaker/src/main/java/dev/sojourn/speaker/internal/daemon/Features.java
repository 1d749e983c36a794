package dev.sojourn.speaker.internal.daemon;

import dev.sojourn.rtm.internal.signal.TeKnowledge;
import dev.sojourn.speaker.internal.echo.EchoFeature;
import dev.sojourn.speaker.internal.feature.Feature;
import dev.sojourn.speaker.internal.rtm.RtmFeature;
import java.util.ArrayList;
import java.util.List;

/** The registry of features. A new one is a line here, after those that it builds on. */
public final class Features {
    private Features() {}

    /** A new set of features, none of them started. */
    public static List<Feature<?>> all() {
        List<Feature<?>> all = new ArrayList<>();
        // Neighbours.

        // Topology, and the protocols that feed it.

        // Timing.
        all.add(new RtmFeature(TeKnowledge.NONE));

        // Metric recording.

        // Operation and maintenance.
        all.add(new EchoFeature());

        return all;
    }
}
