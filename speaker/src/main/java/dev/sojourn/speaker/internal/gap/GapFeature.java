package dev.sojourn.speaker.internal.gap;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.igp.internal.gap.ChannelSettings;
import dev.sojourn.igp.internal.gap.GapCounter;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.internal.extension.Draft;
import dev.sojourn.rsvp.internal.extension.Extension;
import dev.sojourn.rsvp.internal.extension.LspContext;
import dev.sojourn.speaker.internal.config.ConfigFile;
import dev.sojourn.speaker.internal.config.Configuration;
import dev.sojourn.speaker.internal.feature.Feature;
import dev.sojourn.speaker.internal.feature.Speaker;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The G-ACh Advertisement Protocol. */
public final class GapFeature implements Feature<GapSettings> {
    private final Counters<GapCounter> counters = new Counters<>(GapCounter.class);
    private Map<String, GapSettings.Channel> lsps = Map.of();
    private @Nullable Channels channels;

    @Override
    public GapSettings read(ConfigFile file) {
        return GapSettings.read(file);
    }

    @Override
    public void prepare(GapSettings settings, Speaker speaker) {
        lsps = settings.lsps();
        speaker.addExtension(new KeepLabel());
    }

    @Override
    public void start(GapSettings settings, Speaker speaker) throws IOException {
        Channels started = new Channels(speaker, settings, counters);
        channels = started;
        speaker.addCounters("gap", counters);
        speaker.routes().get("/v1/gap", _ -> new GapJson(started, speaker.nowNs()).received());
        speaker.routes().get("/v1/gap/sent", _ -> new GapJson(started, speaker.nowNs()).sent());
        speaker.network().addListener(started);
        speaker.engine().addListener(started);
        started.configure(settings);
    }

    @Override
    public void reload(GapSettings settings, Speaker speaker) throws IOException {
        boolean lspsChanged = !settings.lsps().equals(lsps);
        lsps = settings.lsps();
        if (lspsChanged) {
            speaker.engine().updateAll();
        }
        Objects.requireNonNull(channels).configure(settings);
    }

    @Override
    public void stop(Configuration.Shutdown how) {
        Channels started = Objects.requireNonNull(channels);
        started.close(how == Configuration.Shutdown.TEARDOWN);
    }

    /**
     * The label is all that tells the egress which LSP a message came by, so it must not be popped a hop early. The
     * ingress has labels recorded, to see that it is not.
     */
    private final class KeepLabel implements Extension {
        @Override
        public void onPath(LspContext lsp, Draft path) {
            if (lsp.role() == Role.INGRESS
                    && settingsOf(lsp).filter(ChannelSettings::sends).isPresent()) {
                path.requestLabelRecording();
            }
        }

        @Override
        public void onResv(LspContext lsp, Draft resv) {
            if (lsp.role() == Role.EGRESS
                    && settingsOf(lsp).filter(ChannelSettings::receives).isPresent()) {
                resv.requestRealLabel();
            }
        }

        private Optional<ChannelSettings> settingsOf(LspContext lsp) {
            return lsps.isEmpty()
                    ? Optional.empty()
                    : lsp.path()
                            .sessionAttribute()
                            .map(attribute -> lsps.get(attribute.name()))
                            .map(GapSettings.Channel::protocol);
        }
    }
}
