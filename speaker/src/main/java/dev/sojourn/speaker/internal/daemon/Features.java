package dev.sojourn.speaker.internal.daemon;

import dev.sojourn.speaker.internal.echo.EchoFeature;
import dev.sojourn.speaker.internal.feature.Feature;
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

        // Metric recording.

        // Operation and maintenance.
        all.add(new EchoFeature());

        return all;
    }
}
