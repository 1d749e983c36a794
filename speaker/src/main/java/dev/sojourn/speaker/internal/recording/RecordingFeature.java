package dev.sojourn.speaker.internal.recording;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.igp.internal.te.TeDatabase;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.metrics.Direction;
import dev.sojourn.rsvp.internal.metrics.Metric;
import dev.sojourn.rsvp.internal.metrics.MetricRecording;
import dev.sojourn.rsvp.internal.metrics.MetricReport;
import dev.sojourn.rsvp.internal.metrics.MetricRequest;
import dev.sojourn.rsvp.internal.metrics.Reading;
import dev.sojourn.rsvp.internal.metrics.ResidenceSpreads;
import dev.sojourn.speaker.internal.config.ConfigFile;
import dev.sojourn.speaker.internal.document.Section;
import dev.sojourn.speaker.internal.feature.Feature;
import dev.sojourn.speaker.internal.feature.Speaker;
import dev.sojourn.speaker.internal.topology.TopologyFeature;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Joins metric recording to the configuration, the TE database and RTM's measurements. */
public final class RecordingFeature implements Feature<Optional<RecordingSettings>> {
    private static final Duration SPREAD_POLL = Duration.ofSeconds(1);

    private final TopologyFeature topology;
    private final Function<LspView, Optional<Duration>> residenceSpread;
    private @Nullable Running running;

    /** Asks {@code residenceSpread} how far the residence of an LSP's timing packets in this node varies. */
    public RecordingFeature(TopologyFeature topology, Function<LspView, Optional<Duration>> residenceSpread) {
        this.topology = topology;
        this.residenceSpread = residenceSpread;
    }

    @Override
    public Optional<RecordingSettings> read(ConfigFile file) {
        return RecordingSettings.read(file);
    }

    @Override
    public void readLsp(Section lsp, LspDefinition.Builder definition) {
        MetricRequest request = RecordingSettings.readRequest(lsp);
        if (!request.isEmpty()) {
            definition.option(request);
        }
    }

    @Override
    public void prepare(Optional<RecordingSettings> settings, Speaker speaker) {
        running = new Running(speaker, topology.database());
        speaker.addExtension(running.extension);
    }

    @Override
    public void start(Optional<RecordingSettings> settings, Speaker speaker) {
        requireNonNull(running).start();
        reload(settings, speaker);
    }

    @Override
    public void reload(Optional<RecordingSettings> settings, Speaker speaker) {
        requireNonNull(running).configure(settings);
    }

    @Override
    public void describeLsp(LspView lsp, ObjectNode json) {
        Optional<MetricRequest> request =
                Optional.ofNullable(lsp.definition()).flatMap(definition -> definition.option(MetricRequest.class));
        MetricReport.of(lsp)
                .ifPresent(report ->
                        json.set("metrics", MetricJson.of(report, request.flatMap(MetricRequest::delayBound))));
        if (request.isPresent() && requireNonNull(running).settings.isEmpty()) {
            json.putObject("metrics").put("not-recorded", RecordingSettings.REMEDY);
        }
    }

    private final class Running {
        private final Speaker speaker;
        private final TeDatabase database;
        private final ResidenceSpreads spreads = new ResidenceSpreads(residenceSpread);
        private final MetricRecording extension = new MetricRecording(Optional.empty(), this::read);
        private final TimerQueue.Timer poll = TimerQueue.Timer.of(this::poll);
        private Optional<RecordingSettings> settings = Optional.empty();
        private OwnLinks links = OwnLinks.NONE;

        Running(Speaker speaker, TeDatabase database) {
            this.speaker = speaker;
            this.database = database;
        }

        void start() {
            speaker.engine().addListener(spreads);
            topology.onChange(() -> configure(settings));
        }

        /** Going through every LSP is costly, so it is done only when something that they record has changed. */
        void configure(Optional<RecordingSettings> next) {
            OwnLinks current = next.isEmpty() ? OwnLinks.NONE : OwnLinks.of(database.localLinks(), database.topology());
            if (!next.equals(settings) || !current.equals(links)) {
                settings = next;
                links = current;
                extension.reconfigure(next.map(RecordingSettings::policy));
                poll();
            }
        }

        private void poll() {
            settings.flatMap(RecordingSettings::residenceSpread)
                    .ifPresentOrElse(
                            damping -> {
                                spreads.poll(speaker.nowNs(), damping).forEach(speaker.engine()::update);
                                speaker.timers().set(poll, speaker.nowNs() + SPREAD_POLL.toNanos());
                            },
                            spreads::forget);
        }

        private Optional<Reading> read(Metric metric, Link link, LspKey lsp, Direction direction) {
            Optional<Reading> measured =
                    metric == Metric.DELAY_VARIATION ? spreads.reading(lsp, direction) : Optional.empty();
            return measured.or(() -> links.read(metric, link, direction));
        }
    }
}
