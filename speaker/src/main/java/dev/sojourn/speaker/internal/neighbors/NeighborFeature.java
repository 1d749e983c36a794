package dev.sojourn.speaker.internal.neighbors;

import dev.sojourn.rsvp.internal.neighbor.NeighborConfig;
import dev.sojourn.speaker.internal.config.ConfigFile;
import dev.sojourn.speaker.internal.config.Configuration;
import dev.sojourn.speaker.internal.feature.Feature;
import dev.sojourn.speaker.internal.feature.Speaker;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Gives the node its settings for neighbours, and serves {@code show neighbors}. */
public final class NeighborFeature implements Feature<NeighborConfig> {
    private @Nullable RunMarker marker;

    @Override
    public NeighborConfig read(ConfigFile file) {
        return NeighborSchema.read(file);
    }

    @Override
    public void prepare(NeighborConfig config, Speaker speaker) {
        Path stateDir = speaker.configuration().process().stateDir();
        speaker.useIntegritySequence(() -> SequenceFile.claim(stateDir, Instant.now()));
        speaker.configureNeighbors(config);
    }

    @Override
    public void start(NeighborConfig config, Speaker speaker) {
        speaker.routes()
                .get("/v1/neighbors", _ -> NeighborJson.of(speaker.node().neighbors()));
        marker = new RunMarker(speaker.configuration().process().stateDir());
        if (marker.set()) {
            speaker.node().forwardingSurvived();
        }
    }

    @Override
    public void stop(Configuration.Shutdown how) throws IOException {
        if (marker != null && how == Configuration.Shutdown.TEARDOWN) {
            marker.clear();
        }
    }

    @Override
    public void reload(NeighborConfig config, Speaker speaker) {
        speaker.configureNeighbors(config);
    }
}
