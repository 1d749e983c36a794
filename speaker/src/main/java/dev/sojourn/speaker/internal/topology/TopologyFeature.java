package dev.sojourn.speaker.internal.topology;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ticker;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.igp.internal.path.PathFinder;
import dev.sojourn.igp.internal.te.LocalLink;
import dev.sojourn.igp.internal.te.Source;
import dev.sojourn.igp.internal.te.TeDatabase;
import dev.sojourn.igp.internal.te.TeNode;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.speaker.internal.config.ConfigFile;
import dev.sojourn.speaker.internal.config.Configuration;
import dev.sojourn.speaker.internal.document.Section;
import dev.sojourn.speaker.internal.document.Types;
import dev.sojourn.speaker.internal.feature.Feature;
import dev.sojourn.speaker.internal.feature.Speaker;
import io.netty.channel.EventLoop;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Owns the TE database, and gives the engine its routes. Work that grows with the network is done on a thread of its
 * own; the signalling thread is handed each topology ready for searching.
 */
public final class TopologyFeature implements Feature<TopologyFeature.Settings> {
    private static final String FILE_KEY = "topology-file";
    private static final long AVOIDANCE_POLL_S = 5;

    private final List<Runnable> listeners = new ArrayList<>();
    private @Nullable Running running;

    /** The static topology, read anew at each reload. */
    public record Settings(Optional<Path> file, List<TeNode> nodes) {}

    @Override
    public Settings read(ConfigFile configuration) {
        Optional<Path> file =
                configuration.root().optional(FILE_KEY, Types.PATH).map(configuration.folder()::resolve);
        return new Settings(file, file.map(TopologyFile::read).orElse(List.of()));
    }

    @Override
    public void readLsp(Section lsp, LspDefinition.Builder definition) {
        PathOptions.read(lsp, definition);
    }

    @Override
    public void prepare(Settings settings, Speaker speaker) {
        running = new Running(speaker);
    }

    @Override
    public void start(Settings settings, Speaker speaker) {
        running().start(settings);
    }

    @Override
    public void reload(Settings settings, Speaker speaker) {
        running().configure(settings);
    }

    @Override
    public void stop(Configuration.Shutdown how) {
        running().stopped = true;
    }

    /** The one database; there from {@link #prepare} on. */
    public TeDatabase database() {
        return running().database;
    }

    /** The thread on which routing protocols change the database; there from {@link #prepare} on. */
    public EventLoop loop() {
        return running().loop;
    }

    /** The router ID of the node that has this address. */
    public Optional<IpAddress> owner(IpAddress address) {
        return database().topology().owner(address).map(IpAddress.class::cast);
    }

    /** The listener runs on the signalling thread after the topology has changed. */
    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    private Running running() {
        return requireNonNull(running, "the topology feature has not been prepared");
    }

    private final class Running implements Network.Listener {
        final Speaker speaker;
        final TeDatabase database;
        final EventLoop loop;
        final Planner planner;
        final AtomicBoolean indexing = new AtomicBoolean();
        boolean idleWhenAdopted = true;
        volatile boolean stopped;

        Running(Speaker speaker) {
            this.speaker = speaker;
            database = new TeDatabase(speaker.configuration().routerId());
            loop = speaker.newLoop("topology");
            planner = new Planner(
                    new PathFinder(database.topology()),
                    () -> database.statuses().keySet(),
                    Ticker.systemTicker());
        }

        void start(Settings settings) {
            speaker.engine().setPathComputer(planner);
            speaker.network().addListener(this);
            speaker.routes()
                    .addLater(
                            "GET",
                            "/v1/topology",
                            _ -> CompletableFuture.supplyAsync(() -> TopologyView.of(database), loop));
            database.addListener(this::changed);
            configure(settings);
            var _ = speaker.loop().schedule(this::changed, Planner.LEARNING.toNanos(), TimeUnit.NANOSECONDS);
            var _ = speaker.loop()
                    .scheduleWithFixedDelay(
                            this::retryAvoidedLinks, AVOIDANCE_POLL_S, AVOIDANCE_POLL_S, TimeUnit.SECONDS);
        }

        /** A fault that the IGP never saw ends without a change of the topology, so nothing else brings an LSP back. */
        private void retryAvoidedLinks() {
            if (!stopped && planner.pollAvoidanceEnded()) {
                speaker.engine().recompute();
            }
        }

        /** Takes effect at once, so that LSPs which come with the same configuration are computed from it. */
        void configure(Settings settings) {
            refreshLocalLinks();
            settings.file()
                    .ifPresentOrElse(
                            file -> {
                                database.setStatus(Source.STATIC, "read from " + file);
                                database.replace(Source.STATIC, settings.nodes());
                            },
                            () -> database.remove(Source.STATIC));
            planner.update(new PathFinder(database.topology()));
        }

        @Override
        public void linkChanged(Link link) {
            if (!stopped && speaker.configuration().interfaceNamed(link.name()).isPresent()) {
                loop.execute(this::refreshLocalLinks);
            }
        }

        @Override
        public void linkRemoved(Link link) {
            linkChanged(link);
        }

        /** Locked, so that a reading taken before a reload cannot be stored after it. */
        private synchronized void refreshLocalLinks() {
            database.setLocalLinks(speaker.configuration().interfaces().stream()
                    .flatMap(
                            config -> speaker
                                    .network()
                                    .link(config.name())
                                    .map(link -> new LocalLink(link, LinkValues.of(config)))
                                    .stream())
                    .toList());
        }

        /** Changes that come while one waits are folded into it. */
        private void changed() {
            if (!stopped && indexing.compareAndSet(false, true)) {
                loop.execute(() -> {
                    indexing.set(false);
                    PathFinder finder = new PathFinder(database.topology());
                    speaker.loop().execute(() -> adopt(finder));
                });
            }
        }

        private void adopt(PathFinder finder) {
            // A router without any source has no reason to disturb its LSPs when an interface changes.
            boolean idle = database.statuses().isEmpty();
            boolean wasIdle = idleWhenAdopted;
            idleWhenAdopted = idle;
            if (!stopped && !(idle && wasIdle)) {
                planner.update(finder);
                speaker.engine().recompute();
                listeners.forEach(Runnable::run);
            }
        }
    }
}
