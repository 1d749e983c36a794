package dev.sojourn.speaker.internal.topology;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.igp.internal.ospf.OspfClient;
import dev.sojourn.igp.internal.ospf.OspfCounter;
import dev.sojourn.igp.internal.ospf.OspfSettings;
import dev.sojourn.igp.internal.te.Source;
import dev.sojourn.speaker.internal.config.ConfigFile;
import dev.sojourn.speaker.internal.config.Configuration;
import dev.sojourn.speaker.internal.document.Type;
import dev.sojourn.speaker.internal.document.Types;
import dev.sojourn.speaker.internal.feature.Feature;
import dev.sojourn.speaker.internal.feature.Speaker;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The {@code ospf} section: a client of the local ospfd. */
public final class OspfFeature implements Feature<Optional<OspfSettings>> {
    private static final Type<InetSocketAddress> API = Types.socketAddress(OspfSettings.DEFAULT_PORT);

    private final TopologyFeature topology;
    private final Counters<OspfCounter> counters = new Counters<>(OspfCounter.class);
    private Optional<OspfSettings> applied = Optional.empty();
    private @Nullable OspfClient client;

    public OspfFeature(TopologyFeature topology) {
        this.topology = topology;
    }

    @Override
    public Optional<OspfSettings> read(ConfigFile file) {
        return file.root().sectionUnlessOff("ospf").map(ospf -> {
            InetSocketAddress api = ospf.get("api", API, API.parse("127.0.0.1"));
            if (api.getAddress() instanceof Inet6Address || api.getAddress().isAnyLocalAddress()) {
                throw ospf.error("api", "expected an IPv4 address at which ospfd listens, such as 127.0.0.1:2607");
            }
            return new OspfSettings(
                    api,
                    ospf.get("private-opaque-type", Types.integer(128, 255), OspfSettings.DEFAULT_PRIVATE_OPAQUE_TYPE));
        });
    }

    @Override
    public void start(Optional<OspfSettings> settings, Speaker speaker) {
        speaker.addCounters("ospf", counters);
        reload(settings, speaker);
    }

    @Override
    public void reload(Optional<OspfSettings> settings, Speaker speaker) {
        if (settings.equals(applied)) {
            return;
        }
        applied = settings;
        close();
        if (settings.isEmpty()) {
            // On that thread, so as to come after any report of the closed client's.
            topology.loop()
                    .submit(() -> topology.database().remove(Source.OSPF))
                    .awaitUninterruptibly();
            return;
        }
        InetSocketAddress api = settings.get().api();
        client = new OspfClient(
                settings.get(), topology.database(), counters, topology.loop(), () -> OspfInstance.isRunning(api));
        client.start();
    }

    @Override
    public void stop(Configuration.Shutdown how) {
        close();
    }

    private void close() {
        if (client != null) {
            client.close();
            client = null;
        }
    }
}
