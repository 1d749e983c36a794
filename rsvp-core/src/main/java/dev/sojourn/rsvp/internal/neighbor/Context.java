package dev.sojourn.rsvp.internal.neighbor;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.rsvp.internal.engine.config.EngineSettings;
import dev.sojourn.rsvp.internal.engine.config.InterfaceSettings;
import dev.sojourn.rsvp.internal.neighbor.integrity.IntegrityPolicy;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the parts of one node share: the host, the counters and the settings in force. */
final class Context {
    private final Host host;
    private final Counters<WireCounter> counters = new Counters<>(WireCounter.class);
    private EngineSettings settings;
    private NeighborConfig config;
    private Set<String> interfaces;

    Context(Host host, EngineSettings settings, NeighborConfig config) {
        this.host = host;
        this.settings = settings;
        this.config = config;
        interfaces = names(settings);
    }

    void configure(EngineSettings newSettings, NeighborConfig newConfig) {
        settings = newSettings;
        config = newConfig;
        interfaces = names(newSettings);
    }

    Network network() {
        return host.environment().network();
    }

    RandomGenerator random() {
        return host.environment().random();
    }

    Wire wire() {
        return host.wire();
    }

    TimerQueue timers() {
        return host.environment().timers();
    }

    long nowNs() {
        return host.environment().clockNs().getAsLong();
    }

    EngineSettings settings() {
        return settings;
    }

    NeighborConfig config() {
        return config;
    }

    Counters<WireCounter> counters() {
        return counters;
    }

    void count(WireCounter counter) {
        counters.increment(counter);
    }

    @Nullable
    Link link(int index) {
        return network().link(index).orElse(null);
    }

    boolean speaksOn(Link link) {
        return interfaces.contains(link.name());
    }

    @Nullable
    IntegrityPolicy integrity(Link link) {
        return config.integrity().get(link.name());
    }

    private static Set<String> names(EngineSettings settings) {
        return settings.interfaces().stream().map(InterfaceSettings::name).collect(Collectors.toUnmodifiableSet());
    }
}
