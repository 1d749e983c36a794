package dev.sojourn.speaker.internal.rtm;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rtm.internal.signal.ActiveLsps;
import dev.sojourn.rtm.internal.signal.RtmExtension;
import dev.sojourn.rtm.internal.signal.RtmPolicy;
import dev.sojourn.rtm.internal.signal.RtmRequest;
import dev.sojourn.rtm.internal.signal.TeKnowledge;
import dev.sojourn.rtm.internal.timing.ClockPort;
import dev.sojourn.rtm.internal.timing.TimingNode;
import dev.sojourn.rtm.internal.timing.TimingReport;
import dev.sojourn.speaker.internal.config.ConfigFile;
import dev.sojourn.speaker.internal.config.Configuration;
import dev.sojourn.speaker.internal.config.InterfaceConfig;
import dev.sojourn.speaker.internal.document.Section;
import dev.sojourn.speaker.internal.document.Types;
import dev.sojourn.speaker.internal.feature.Feature;
import dev.sojourn.speaker.internal.feature.Speaker;
import io.netty.channel.EventLoop;
import io.netty.util.concurrent.ScheduledFuture;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Joins RTM signalling to the engine, and runs the timing path on a thread of its own. */
public final class RtmFeature implements Feature<RtmSettings> {
    private static final Logger LOG = LoggerFactory.getLogger(RtmFeature.class);

    private final TeKnowledge te;
    private @Nullable RtmExtension extension;
    private @Nullable HardwareStamps hardware;
    private @Nullable Running running;

    /** Replaced from the timing thread whenever its ports may have changed. */
    private volatile List<TimingReport.PortState> ports = List.of();

    private record Running(
            Network network,
            EventLoop loop,
            TimingNode node,
            Prober prober,
            ActiveLsps lsps,
            ScheduledFuture<?> ticks) {
        <T> CompletableFuture<T> ask(Function<TimingNode, T> question) {
            return CompletableFuture.supplyAsync(() -> question.apply(node), loop);
        }
    }

    public RtmFeature(TeKnowledge te) {
        this.te = te;
    }

    @Override
    public RtmSettings read(ConfigFile file) {
        return RtmSettings.read(file);
    }

    @Override
    public void readLsp(Section lsp, LspDefinition.Builder definition) {
        if (lsp.get("rtm", Types.BOOLEAN, false)) {
            definition.option(new RtmRequest());
        }
    }

    @Override
    public void prepare(RtmSettings settings, Speaker speaker) throws IOException {
        hardware = new HardwareStamps(speaker.network(), speaker.framePorts(speaker.loop()));
        hardware.require(settings.hardwareStamped());
        extension = new RtmExtension(settings.policy(), te);
        speaker.addExtension(extension);
    }

    @Override
    public void start(RtmSettings settings, Speaker speaker) throws IOException {
        EventLoop loop = speaker.newLoop("timing");
        Prober prober = new Prober(loop);
        TimingNode node = new TimingNode(speaker.framePorts(loop), speaker.network(), prober);
        long tickMs = TimingNode.TICK.toMillis();
        // At a fixed rate, the ticks missed during a pause would come at once and expire what is still in time.
        ScheduledFuture<?> ticks = loop.scheduleWithFixedDelay(node::tick, tickMs, tickMs, TimeUnit.MILLISECONDS);
        Running started = new Running(speaker.network(), loop, node, prober, new ActiveLsps(node), ticks);
        running = started;
        configure(settings);

        speaker.engine().addListener(started.lsps());
        speaker.network().addListener(new NetworkChanges());
        speaker.addCounters("rtm", node.counters());
        speaker.addMetrics(() -> CompletableFuture.completedFuture(List.of(RtmMetrics.of(node.residences()))));
        speaker.routes().addLater("GET", "/v1/rtm", request -> {
            Optional<String> name = request.query("name", Types.TEXT);
            RtmPolicy policy = speaker.configuration().settings(this).policy();
            return started.ask(timing ->
                            timing.report(tunnel -> name.isEmpty() || name.get().equals(tunnel.name())))
                    .thenApplyAsync(report -> RtmJson.report(report, policy, node.counters()));
        });
        speaker.routes().addLater("POST", "/v1/rtm/{name}/probe", request -> {
            Prober.Plan plan = request.read(Prober.Plan::read);
            return started.ask(timing -> prober.run(timing, request.segment("name"), plan))
                    .thenCompose(result -> result);
        });
    }

    @Override
    public void checkReload(RtmSettings settings, Configuration next) throws IOException {
        Objects.requireNonNull(hardware, "not prepared").require(settings.hardwareStamped());
        for (ClockPort clock : settings.timing().clockPorts()) {
            if (running().network().link(clock.port()).isEmpty()) {
                throw new IOException(
                        "timing port " + clock.port() + " does not exist; `ip link` lists the interfaces");
            }
        }
    }

    @Override
    public void reload(RtmSettings settings, Speaker speaker) throws IOException {
        // The ports first: an LSP is confirmed upstream only once it can be served.
        try {
            configure(settings);
        } finally {
            extension().setPolicy(settings.policy());
        }
    }

    private void configure(RtmSettings settings) throws IOException {
        List<String> problems =
                changePorts(node -> node.configure(settings.timing())).join();
        if (!problems.isEmpty()) {
            throw new IOException(String.join("; ", problems));
        }
    }

    private CompletableFuture<List<String>> changePorts(Function<TimingNode, List<String>> change) {
        return running().ask(node -> {
            List<String> problems = change.apply(node);
            ports = node.ports();
            return problems;
        });
    }

    /** Says that the TE database has changed, so that TTLs which rest on it are worked out again. */
    public void topologyChanged() {
        if (running != null) {
            extension().recount(running.lsps().restingOnGrouping());
        }
    }

    /** The longest residence of the LSP's timing packets in this node less the shortest, in the last ten seconds. */
    public Optional<Duration> residenceSpread(LspView lsp) {
        return Optional.ofNullable(running().node().spreads().get(ActiveLsps.tunnelOf(lsp)));
    }

    @Override
    public void describeLsp(LspView lsp, ObjectNode json) {
        RtmJson.lsp(lsp, extension()).ifPresent(rtm -> json.set("rtm", rtm));
    }

    @Override
    public void describeInterface(InterfaceConfig link, ObjectNode json) {
        ports.stream()
                .filter(port -> port.name().equals(link.name()))
                .findFirst()
                .ifPresent(port -> RtmJson.stamps(port, json));
    }

    @Override
    public void stop(Configuration.Shutdown how) {
        Running ending = running();
        ending.ticks().cancel(false);
        CompletableFuture.runAsync(
                        () -> {
                            ending.prober().close();
                            ending.node().close();
                        },
                        ending.loop())
                .join();
    }

    private RtmExtension extension() {
        return Objects.requireNonNull(extension, "not prepared");
    }

    private Running running() {
        return Objects.requireNonNull(running, "not started");
    }

    private final class NetworkChanges implements Network.Listener {
        @Override
        public void linkChanged(Link link) {
            changePorts(TimingNode::linksChanged).whenComplete((problems, failure) -> {
                if (failure == null) {
                    problems.forEach(problem -> LOG.warn("{}", problem));
                } else {
                    LOG.error("cannot follow the change of {}", link.name(), failure);
                }
            });
        }

        @Override
        public void linkRemoved(Link link) {
            linkChanged(link);
        }

        @Override
        public void routesChanged() {
            running().node().routesChanged();
        }
    }
}
