package dev.sojourn.speaker.internal.isis;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.frame.FramePorts;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.clock.LoopAlarm;
import dev.sojourn.igp.internal.isis.IsisCounter;
import dev.sojourn.igp.internal.isis.IsisSettings;
import dev.sojourn.igp.internal.isis.IsisSpeaker;
import dev.sojourn.igp.internal.isis.IsisStatus;
import dev.sojourn.igp.internal.te.Source;
import dev.sojourn.speaker.internal.config.ConfigFile;
import dev.sojourn.speaker.internal.config.Configuration;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.speaker.internal.feature.Feature;
import dev.sojourn.speaker.internal.feature.Speaker;
import dev.sojourn.speaker.internal.topology.TopologyFeature;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the IS-IS speaker on the topology thread. */
public final class IsisFeature implements Feature<Optional<IsisSettings>> {
    private final TopologyFeature topology;
    private final Counters<IsisCounter> counters = new Counters<>(IsisCounter.class);
    private Optional<IsisSettings> applied = Optional.empty();

    /** Used on the topology thread alone. */
    private @Nullable Running running;

    private record Running(IsisSpeaker speaker, IsisPort port) {}

    public IsisFeature(TopologyFeature topology) {
        this.topology = topology;
    }

    @Override
    public Optional<IsisSettings> read(ConfigFile file) {
        return file.root().sectionUnlessOff("isis").map(isis -> IsisSection.read(isis, file));
    }

    @Override
    public void start(Optional<IsisSettings> settings, Speaker daemon) throws IOException {
        daemon.addCounters("isis", counters);
        daemon.routes()
                .addLater("GET", "/v1/isis", _ -> CompletableFuture.supplyAsync(this::describe, topology.loop()));
        topology.database().addListener(() -> ifRunning(isis -> isis.speaker.databaseChanged()));
        daemon.network().addListener(new Network.Listener() {
            @Override
            public void linkChanged(Link link) {
                if (applied.filter(isis -> isis.interfaceName().equals(link.name()))
                        .isPresent()) {
                    ifRunning(isis -> isis.port.follow());
                }
            }

            @Override
            public void linkRemoved(Link link) {
                linkChanged(link);
            }
        });
        reload(settings, daemon);
    }

    @Override
    public void reload(Optional<IsisSettings> settings, Speaker daemon) throws IOException {
        if (settings.isPresent()
                && applied.filter(settings.get()::hasIdentityOf).isPresent()) {
            ifRunning(isis -> {
                isis.speaker.reconfigure(settings.get());
                isis.port.follow();
            });
        } else {
            end(() -> topology.database().remove(Source.ISIS));
            if (settings.isPresent()) {
                begin(settings.get(), daemon);
            }
        }
        applied = settings;
    }

    @Override
    public void stop(Configuration.Shutdown how) {
        end(() -> {});
    }

    private void begin(IsisSettings settings, Speaker daemon) throws IOException {
        FramePorts ports = daemon.framePorts(topology.loop());
        Ipv4Address routerId = daemon.configuration().routerId();
        Network network = daemon.network();
        // A source with a status counts as configured, also for LSPs that come with this same configuration.
        topology.database().setStatus(Source.ISIS, "starting");
        topology.loop().execute(() -> {
            IsisSpeaker speaker = new IsisSpeaker(
                    settings, routerId, topology.database(), LoopAlarm.schedulerOn(topology.loop()), counters);
            running = new Running(speaker, new IsisPort(settings.interfaceName(), speaker, network, ports));
            running.port.follow();
        });
    }

    /** Returns when the speaker has purged its LSPs and {@code afterwards} has run on its thread. */
    private void end(Runnable afterwards) {
        if (applied.isPresent()) {
            applied = Optional.empty();
            ifRunning(isis -> {
                running = null;
                isis.speaker.stop();
                isis.port.close();
            });
            topology.loop().submit(afterwards).syncUninterruptibly();
        }
    }

    private void ifRunning(Consumer<Running> action) {
        topology.loop().execute(() -> {
            if (running != null) {
                action.accept(running);
            }
        });
    }

    private JsonNode describe() {
        ObjectNode json = Json.object();
        if (running == null) {
            return json;
        }
        IsisStatus status = running.speaker.status();
        json.put("interface", status.settings().interfaceName())
                .put("net", status.settings().net().toString())
                .put("router", status.settings().router().toString())
                .put("level", status.settings().level().number())
                .put("adjacency", status.adjacency());
        if (status.problem() != null) {
            json.put("problem", status.problem());
        }
        json.set("advertised", Json.tree(status.advertised()));
        ArrayNode database = json.putArray("database");
        status.database()
                .forEach(lsp -> database.addObject()
                        .put("lsp-id", lsp.id())
                        .put("sequence", lsp.sequence())
                        .put("checksum", lsp.checksum())
                        .put("lifetime-s", lsp.lifetimeS())
                        .put("length", lsp.length())
                        .put("own", lsp.own()));
        return json;
    }
}
