package dev.sojourn.speaker.internal.daemon;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.io.Closer;
import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.speaker.internal.api.ApiCounter;
import dev.sojourn.speaker.internal.api.ApiException;
import dev.sojourn.speaker.internal.api.ControlThread;
import dev.sojourn.speaker.internal.config.Configuration;
import dev.sojourn.speaker.internal.config.Configuration.Shutdown;
import dev.sojourn.speaker.internal.config.LspReader;
import dev.sojourn.speaker.internal.config.ProcessSettings;
import dev.sojourn.speaker.internal.feature.Feature;
import dev.sojourn.speaker.internal.log.LogTap;
import dev.sojourn.speaker.internal.lsp.Identities;
import dev.sojourn.speaker.internal.lsp.LspCatalog;
import dev.sojourn.speaker.internal.lsp.LspEvents;
import dev.sojourn.speaker.internal.lsp.LspJson;
import dev.sojourn.speaker.internal.lsp.LspRoutes;
import dev.sojourn.speaker.internal.state.ProcessLock;
import dev.sojourn.speaker.internal.status.Events;
import io.netty.channel.EventLoop;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run of the speaker, from reading its file to its last message. Used on the control thread alone. */
public final class Daemon {
    private static final Logger LOG = LoggerFactory.getLogger(Daemon.class);

    private final Path file;
    private final Optional<Path> socket;
    private final List<Feature<?>> features;
    private final Router router;
    private final Management management;
    private final SystemdNotifier systemd;
    private final Identities identities;
    private final LspCatalog catalog;
    private final Closer resources;

    /** A daemon that fails to start leaves the kernel as it found it: an earlier run's LSPs may still be forwarding. */
    private Shutdown ending = Shutdown.GRACEFUL;

    private boolean stopped;

    private Daemon(Path file, Optional<Path> socket, ControlThread control, Closer resources) throws IOException {
        this.file = file;
        this.socket = socket;
        this.resources = resources;
        features = Features.all();
        Configuration configuration = Configuration.read(file, socket, features);
        configuration.log().apply();
        ProcessSettings process = configuration.process();
        Management.check(process);
        Path socketLock = Path.of(process.controlSocket() + ".lock");
        resources.register(ProcessLock.take(socketLock, "control-socket", process.controlSocket()));
        resources.register(ProcessLock.take(process.stateDir().resolve("lock"), "state-dir", process.stateDir()));

        Loops loops = new Loops();
        resources.register(loops::close);
        Router opened = new Router(configuration, features, loops);
        router = opened;
        resources.register(() -> Loops.runOn(opened.loop(), () -> opened.close(ending)));
        resources.register(LogTap.open(Set.of(Events.class, LspEvents.class), router.events()::send));

        EventLoop apiLoop = loops.open("management");
        Counters<ApiCounter> apiCounters = new Counters<>(ApiCounter.class);
        management = new Management(apiLoop, router.routes(), apiCounters);
        resources.register(management::close);
        systemd = new SystemdNotifier(System.getenv("NOTIFY_SOCKET"), apiLoop);
        LspReader reader = new LspReader(features);
        identities = new Identities(process.stateDir(), apiLoop, control);
        catalog = new LspCatalog(router, process.stateDir(), reader, identities);
        catalog.configure(configuration);

        onSignallingThread(() -> {
            router.open();
            router.addCounters("api", apiCounters);
            LspJson json = router.lspJson();
            router.engine().addListener(identities);
            router.engine().addListener(new LspEvents(router, router.events(), json));
            new LspRoutes(router, control, catalog, reader, json).register();
            router.routes().addLater("POST", "/v1/reload", _ -> control.call(this::reload));
        });
    }

    /**
     * Runs until SIGTERM or SIGINT.
     *
     * @param socket takes the place of the file's {@code control-socket}
     * @throws IOException if the daemon cannot start, with the cause and the remedy
     * @throws DocumentException if the file is wrong
     */
    public static void run(Path file, Optional<Path> socket) throws IOException, InterruptedException {
        ControlThread control = new ControlThread();
        CompletableFuture<Daemon> started = new CompletableFuture<>();
        CompletableFuture<Void> asked = new CompletableFuture<>();
        // A signal that comes during the start waits for it.
        Signals.handle("HUP", () -> started.thenAcceptAsync(Daemon::reloadOnSignal, control));
        Signals.handle("TERM", () -> asked.complete(null));
        Signals.handle("INT", () -> asked.complete(null));
        try {
            Daemon daemon = control.call(() -> start(file, socket, control)).get();
            started.complete(daemon);
            asked.get();
            control.call(daemon::stop).get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof ApiException refusal) {
                throw new IOException(refusal.getMessage(), refusal);
            }
            throw Loops.rethrow(Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    private static Daemon start(Path file, Optional<Path> socket, ControlThread control) throws IOException {
        Closer resources = Closer.create();
        try {
            Daemon daemon = new Daemon(file, socket, control, resources);
            daemon.goLive();
            return daemon;
        } catch (IOException | RuntimeException e) {
            try (resources) {
                throw e;
            }
        }
    }

    /** The control socket opens last, so that a daemon that answers is a daemon that is ready. */
    private void goLive() throws IOException {
        Configuration configuration = router.configuration();
        management.servePort(configuration.prometheus());
        onSignallingThread(() -> {
            router.node().start();
            router.listen();
        });
        catalog.apply();
        management.openSocket(configuration.process());
        systemd.ready();
        LOG.info(
                "Router {} is ready: forwarder {}, control socket {}",
                configuration.routerId(),
                router.forwarder().name(),
                configuration.process().controlSocket());
    }

    private void reloadOnSignal() {
        try {
            reload();
        } catch (IOException | RuntimeException e) {
            LOG.debug("SIGHUP has nobody to answer, and the failure is in the log already", e);
        }
    }

    private JsonNode reload() throws IOException {
        if (stopped) {
            throw new IOException("the daemon is stopping; start it again to use the new file");
        }
        systemd.reloading();
        try {
            LspCatalog.Outcome outcome = apply(prepareReload());
            router.publish("reload", "the configuration was reloaded");
            return outcome.toJson();
        } catch (IOException | RuntimeException e) {
            router.events().warn("reload", String.valueOf(e.getMessage()));
            throw e;
        } finally {
            systemd.ready();
        }
    }

    /** Everything that can refuse a reload. What it throws has changed nothing. */
    private Configuration prepareReload() throws IOException {
        Configuration running = router.configuration();
        Configuration next = Configuration.read(file, socket, features);
        List<String> fixed = running.process().differences(next.process());
        if (!fixed.isEmpty()) {
            throw new IOException(String.join(" and ", fixed)
                    + " cannot change while the daemon runs; restart it, or undo that change");
        }
        onSignallingThread(() -> router.checkReload(next));
        management.servePort(next.prometheus());
        try {
            catalog.configure(next);
        } catch (IOException | RuntimeException e) {
            management.servePort(running.prometheus());
            throw e;
        }
        return next;
    }

    private LspCatalog.Outcome apply(Configuration next) throws IOException {
        next.log().apply();
        List<String> problems = new ArrayList<>();
        onSignallingThread(() -> problems.addAll(router.reload(next)));
        LspCatalog.Outcome outcome = catalog.apply();
        if (!problems.isEmpty()) {
            throw new IOException("the configuration was reloaded, but " + String.join("; ", problems));
        }
        return outcome;
    }

    private Shutdown stop() throws IOException {
        stopped = true;
        ending = router.configuration().shutdown();
        systemd.stopping();
        router.publish("stop", ending == Shutdown.TEARDOWN ? "tearing down every LSP" : "leaving the LSPs forwarding");
        try (resources) {
            management.close();
            identities.flush();
            if (ending == Shutdown.TEARDOWN) {
                onSignallingThread(router.engine()::shutdown);
            }
        }
        return ending;
    }

    private void onSignallingThread(Loops.Task task) throws IOException {
        Loops.runOn(router.loop(), task);
    }
}
