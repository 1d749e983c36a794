package dev.sojourn.speaker.internal.echo;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.rsvp.internal.echo.EchoCounter;
import dev.sojourn.rsvp.internal.echo.EchoRequester;
import dev.sojourn.rsvp.internal.echo.EchoResponder;
import dev.sojourn.rsvp.internal.echo.LabelBindings;
import dev.sojourn.rsvp.internal.echo.Probe;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.speaker.internal.api.ApiException;
import dev.sojourn.speaker.internal.api.Request;
import dev.sojourn.speaker.internal.config.ConfigFile;
import dev.sojourn.speaker.internal.config.Configuration;
import dev.sojourn.speaker.internal.document.Type;
import dev.sojourn.speaker.internal.document.Types;
import dev.sojourn.speaker.internal.feature.Feature;
import dev.sojourn.speaker.internal.feature.Speaker;
import dev.sojourn.speaker.internal.lsp.IngressLsps;
import java.io.IOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code lsp ping} and {@code lsp trace}, and the answers to other routers'. Its one setting is whether it is on. */
public final class EchoFeature implements Feature<Boolean> {
    private static final Logger LOG = LoggerFactory.getLogger(EchoFeature.class);
    private static final int MAX_RUNNING = 32;
    private static final Type<Duration> TIMEOUT = Types.duration(Duration.ofMillis(1), Duration.ofMinutes(1));
    private static final Duration USUAL_TIMEOUT = Duration.ofSeconds(2);

    private @Nullable Service service;

    @Override
    public Boolean read(ConfigFile file) {
        return file.root().get("lsp-ping", Types.BOOLEAN, true);
    }

    @Override
    public void start(Boolean enabled, Speaker speaker) throws IOException {
        service = new Service(speaker);
        speaker.routes().addLater("POST", "/v1/lsps/{name}/ping", service::ping);
        speaker.routes().addLater("POST", "/v1/lsps/{name}/trace", service::trace);
        speaker.network().addListener(service);
        service.enable(enabled);
    }

    @Override
    public void reload(Boolean enabled, Speaker speaker) throws IOException {
        requireNonNull(service).enable(enabled);
    }

    @Override
    public void stop(Configuration.Shutdown how) throws IOException {
        requireNonNull(service).enable(false);
    }

    private static final class Service implements Network.Listener {
        private final Speaker speaker;
        private final EchoSockets sockets;
        private final EchoResponder responder;
        private final EchoRequester requester;
        private boolean enabled;

        Service(Speaker speaker) {
            Counters<EchoCounter> counters = new Counters<>(EchoCounter.class);
            speaker.addCounters("lsp-ping", counters);
            this.speaker = speaker;
            sockets = new EchoSockets(speaker, counters);
            responder = new EchoResponder(
                    speaker.configuration().routerId(),
                    new EngineBindings(speaker.engine()),
                    speaker.network(),
                    sockets,
                    InstantSource.system(),
                    counters);
            requester = new EchoRequester(
                    speaker.network(),
                    sockets,
                    new EchoRequester.Time(speaker.timers(), speaker::nowNs, InstantSource.system()),
                    new SplittableRandom(),
                    counters);
        }

        void enable(boolean on) throws IOException {
            enabled = on;
            if (on) {
                List<Link> links = speaker.configuration().interfaces().stream()
                        .flatMap(config -> speaker.network().link(config.name()).stream())
                        .toList();
                sockets.open(links, responder::receive, requester::receive);
            } else {
                sockets.close();
            }
        }

        @Override
        public void linkChanged(Link link) {
            try {
                enable(enabled);
            } catch (IOException e) {
                LOG.warn("LSP ping cannot follow the change of {}: {}", link.name(), e.getMessage());
            }
        }

        @Override
        public void linkRemoved(Link link) {
            linkChanged(link);
        }

        CompletableFuture<JsonNode> ping(Request request) {
            record Options(int count, int size, Duration timeout) {}
            Options options = request.read(body -> new Options(
                    body.get("count", Types.integer(1, 1_000), 5),
                    body.get("size", Types.integer(0, 65_000), 0),
                    body.get("timeout", TIMEOUT, USUAL_TIMEOUT)));
            LspView lsp = target(request);
            LabelBindings.Binding binding = EngineBindings.of(lsp).orElseThrow();
            CompletableFuture<List<Probe>> probes = new CompletableFuture<>();
            requester.ping(
                    binding.fec(),
                    requireNonNull(binding.next()),
                    options.count(),
                    options.size(),
                    options.timeout(),
                    probes::complete);
            return probes.thenApply(all -> EchoResults.ping(lsp.name(), all));
        }

        CompletableFuture<JsonNode> trace(Request request) {
            record Options(int maxTtl, Duration timeout) {}
            Options options = request.read(body -> new Options(
                    body.get("max-ttl", Types.integer(1, 255), 64), body.get("timeout", TIMEOUT, USUAL_TIMEOUT)));
            LspView lsp = target(request);
            LabelBindings.Binding binding = EngineBindings.of(lsp).orElseThrow();
            JsonNode rtm = speaker.describe(lsp).path("rtm");
            CompletableFuture<List<Probe>> probes = new CompletableFuture<>();
            requester.trace(
                    binding.fec(),
                    requireNonNull(binding.next()),
                    options.maxTtl(),
                    options.timeout(),
                    probes::complete);
            return probes.thenApply(all -> EchoResults.trace(lsp.name(), all, rtm));
        }

        private LspView target(Request request) {
            if (!enabled) {
                throw ApiException.refused("lsp-ping is off in the configuration; turn it on and run 'sojourn reload'");
            }
            if (requester.running() >= MAX_RUNNING) {
                throw ApiException.refused(MAX_RUNNING + " pings and traces are running already; wait for one to end");
            }
            return IngressLsps.requireUp(speaker.engine(), request.segment("name"));
        }
    }
}
