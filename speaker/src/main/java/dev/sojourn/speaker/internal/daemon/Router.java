package dev.sojourn.speaker.internal.daemon;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Preconditions;
import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.forwarding.Forwarder;
import dev.sojourn.dataplane.frame.FramePorts;
import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.linux.internal.LinuxDataplane;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.extension.Extension;
import dev.sojourn.rsvp.internal.neighbor.NeighborConfig;
import dev.sojourn.rsvp.internal.neighbor.RsvpNode;
import dev.sojourn.rsvp.internal.netty.RsvpDriver;
import dev.sojourn.speaker.internal.api.Routes;
import dev.sojourn.speaker.internal.config.Configuration;
import dev.sojourn.speaker.internal.config.Configuration.Shutdown;
import dev.sojourn.speaker.internal.config.InterfaceConfig;
import dev.sojourn.speaker.internal.config.ProcessSettings;
import dev.sojourn.speaker.internal.feature.Feature;
import dev.sojourn.speaker.internal.feature.Speaker;
import dev.sojourn.speaker.internal.lsp.LspJson;
import dev.sojourn.speaker.internal.status.CounterRegistry;
import dev.sojourn.speaker.internal.status.Events;
import dev.sojourn.speaker.internal.status.HealthRoute;
import dev.sojourn.speaker.internal.status.InterfaceEvents;
import dev.sojourn.speaker.internal.status.InterfaceRoutes;
import dev.sojourn.speaker.internal.status.LabelRoutes;
import dev.sojourn.speaker.internal.status.Metrics;
import io.netty.channel.Channel;
import io.netty.channel.EventLoop;
import io.netty.channel.IoEventLoop;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Joins the kernel, the RSVP node and the features. Its methods run on the signalling thread. */
final class Router implements Speaker {
    private static final Logger LOG = LoggerFactory.getLogger(Router.class);
    private static final int RSVP = 46;

    private final Loops loops;
    private final IoEventLoop loop;
    private final LinuxDataplane kernel;
    private final List<Feature<?>> features;
    private final Deque<Feature<?>> started = new ArrayDeque<>();
    private final List<Extension> extensions = new ArrayList<>();
    private final List<Channel> channels = new ArrayList<>();
    private final Map<EventLoop, FramePorts> framePorts = new IdentityHashMap<>();
    private final Routes routes;
    private final LspJson lspJson;
    private final CounterRegistry counters = new CounterRegistry();
    private final Events events = new Events(this::nowNs);
    private final Metrics metrics = new Metrics(this, counters, events);

    private volatile Configuration configuration;
    private NeighborConfig neighbors = NeighborConfig.DEFAULT;
    private LongSupplier firstSequence = () -> 0;
    private @Nullable Forwarder forwarder;
    private @Nullable RsvpDriver driver;

    Router(Configuration configuration, List<Feature<?>> features, Loops loops) throws IOException {
        this.configuration = configuration;
        this.features = features;
        this.loops = loops;
        this.loop = loops.open("signalling");
        this.kernel = new LinuxDataplane(loop);
        this.routes = new Routes(loop);
        this.lspJson = new LspJson(this::nowNs, features);
    }

    /** Does all that can fail for want of something on this machine, and sends no RSVP yet. */
    void open() throws IOException {
        configuration.requireInterfaces(network(), Set.of());
        // The sockets come first, since a missing privilege is plainest there.
        channels.add(kernel.openIpv4(RSVP));
        if (kernel.hasIpv6()) {
            channels.add(kernel.openIpv6(RSVP));
        }

        ProcessSettings process = configuration.process();
        forwarder = kernel.openForwarder(process.forwarder(), process.labels(), interfaceNames(configuration));
        framePorts(loop);
        for (Feature<?> feature : features) {
            prepare(feature);
        }
        driver = new RsvpDriver(
                loop,
                network(),
                forwarder,
                firstSequence,
                host -> new RsvpNode(host, HeapLimits.OF_THIS_JVM.fit(configuration.engine()), neighbors, extensions));
        registerStatus();
        for (Feature<?> feature : features) {
            start(feature);
            started.push(feature);
        }
        warn();
    }

    /** Starts reading RSVP. */
    void listen() {
        driver().attachIpv4(channels.getFirst());
        channels.stream().skip(1).forEach(driver()::attachIpv6);
        long trimMs = HeapTrimmer.INTERVAL.toMillis();
        loop.scheduleWithFixedDelay(
                HeapTrimmer.ofThisJvm(engine()::size)::check, trimMs, trimMs, TimeUnit.MILLISECONDS);
    }

    private void registerStatus() {
        counters.add("signalling", engine().counters());
        counters.add("messages", node().counters());
        counters.add("integrity", node().integrityCounters());
        counters.add("kernel", kernel.counters());
        counters.register(routes);
        events.register(routes);
        metrics.register();
        InterfaceRoutes.register(this, features);
        network().addListener(new InterfaceEvents(this));
        LabelRoutes.register(this);
        HealthRoute.register(this, loops::all);
    }

    /** Throws if {@code next} cannot be put in force; changes nothing. */
    void checkReload(Configuration next) throws IOException {
        // An interface that has gone since it was configured must not block the change that copes with its loss.
        next.requireInterfaces(network(), interfaceNames(configuration));
        for (Feature<?> feature : features) {
            checkReload(feature, next);
        }
    }

    /** Puts {@code next} in force, and returns the problems of the parts that could not follow. */
    List<String> reload(Configuration next) {
        configuration = next;
        List<String> problems = new ArrayList<>();
        attempt(() -> kernel.forwardOn(interfaceNames(next)), problems);
        features.forEach(feature -> attempt(() -> reload(feature), problems));
        node().reconfigure(HeapLimits.OF_THIS_JVM.fit(next.engine()), neighbors);
        warn();
        return problems;
    }

    /** Lets go of everything; also after an {@link #open} that failed half way. */
    void close(Shutdown how) {
        List<String> problems = new ArrayList<>();
        if (driver != null) {
            attempt(driver::close, problems);
        }
        started.forEach(feature -> attempt(() -> feature.stop(how), problems));
        channels.forEach(Channel::close);
        if (forwarder != null) {
            if (how == Shutdown.TEARDOWN || forwarder.entries().isEmpty()) {
                attempt(forwarder::dismantle, problems);
            }
            attempt(forwarder::close, problems);
        }
        kernel.close();
        problems.forEach(problem -> LOG.warn("While stopping: {}", problem));
    }

    private static void attempt(Loops.Task task, List<String> problems) {
        try {
            task.run();
        } catch (IOException e) {
            problems.add(String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            LOG.error("A part of the daemon failed", e);
            problems.add(e.toString());
        }
    }

    private void warn() {
        int maxLsps = engine().settings().maxLsps();
        if (maxLsps < configuration.engine().maxLsps()) {
            LOG.info(
                    "The heap has room for {} LSPs, which is less than max-lsps; -Xmx in SOJOURN_JAVA_OPTS raises it",
                    maxLsps);
        }
        kernel.warnings(interfaceNames(configuration)).forEach(warning -> LOG.warn("{}", warning));
        if (!network().isLocal(configuration.routerId())) {
            LOG.warn(
                    "No interface has the router-id, so nothing sent to it arrives; run `ip address add {}/32 dev lo`",
                    configuration.routerId());
        }
    }

    private static Set<String> interfaceNames(Configuration configuration) {
        return configuration.interfaces().stream().map(InterfaceConfig::name).collect(Collectors.toSet());
    }

    // Each of these names the type of a feature's settings, which a wildcard cannot.

    private <S> void prepare(Feature<S> feature) throws IOException {
        feature.prepare(configuration.settings(feature), this);
    }

    private <S> void start(Feature<S> feature) throws IOException {
        feature.start(configuration.settings(feature), this);
    }

    private <S> void checkReload(Feature<S> feature, Configuration next) throws IOException {
        feature.checkReload(next.settings(feature), next);
    }

    private <S> void reload(Feature<S> feature) throws IOException {
        feature.reload(configuration.settings(feature), this);
    }

    LspJson lspJson() {
        return lspJson;
    }

    Events events() {
        return events;
    }

    private RsvpDriver driver() {
        return requireNonNull(driver, "the engine exists only from start() on");
    }

    @Override
    public Configuration configuration() {
        return configuration;
    }

    @Override
    public EventLoop loop() {
        return loop;
    }

    @Override
    public EventLoop newLoop(String name) {
        try {
            return loops.open(name);
        } catch (IOException e) {
            throw new UncheckedIOException("epoll worked for the first loop", e);
        }
    }

    @Override
    public TimerQueue timers() {
        return driver().timers();
    }

    @Override
    public long nowNs() {
        return loop.ticker().nanoTime();
    }

    @Override
    public Network network() {
        return kernel.network();
    }

    @Override
    public Forwarder forwarder() {
        return requireNonNull(forwarder, "the forwarder is opened before any feature is prepared");
    }

    @Override
    public FramePorts framePorts(EventLoop portLoop) throws IOException {
        FramePorts ports = framePorts.get(portLoop);
        if (ports == null) {
            ports = kernel.framePorts((IoEventLoop) portLoop);
            framePorts.put(portLoop, ports);
        }
        return ports;
    }

    @Override
    public RsvpNode node() {
        return driver().node();
    }

    @Override
    public ObjectNode describe(LspView lsp) {
        return lspJson.summary(lsp);
    }

    @Override
    public void addExtension(Extension extension) {
        Preconditions.checkState(driver == null, "extensions are added in prepare()");
        extensions.add(extension);
    }

    @Override
    public void configureNeighbors(NeighborConfig config) {
        neighbors = config;
    }

    @Override
    public void useIntegritySequence(LongSupplier first) {
        firstSequence = first;
    }

    @Override
    public Routes routes() {
        return routes;
    }

    @Override
    public void addCounters(String group, Counters<?> added) {
        counters.add(group, added);
    }

    @Override
    public void addMetrics(Supplier<CompletableFuture<List<MetricSnapshot>>> source) {
        metrics.add(source);
    }

    @Override
    public void publish(String type, String text) {
        events.publish(type, text);
    }
}
