package dev.sojourn.speaker.internal.neighbors;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.rsvp.internal.neighbor.NeighborConfig;
import dev.sojourn.rsvp.internal.neighbor.RefreshReductionConfig;
import dev.sojourn.rsvp.internal.neighbor.hello.HelloConfig;
import dev.sojourn.rsvp.internal.neighbor.hello.RestartConfig;
import dev.sojourn.speaker.internal.config.ConfigFile;
import dev.sojourn.speaker.internal.document.Section;
import dev.sojourn.speaker.internal.document.Type;
import dev.sojourn.speaker.internal.document.Types;
import java.time.Duration;
import java.util.Optional;

/** Reads {@code hello}, {@code graceful-restart}, {@code refresh-reduction} and {@code max-message-rate}. */
final class NeighborSchema {
    private static final Type<Duration> INTERVAL = Types.duration(Duration.ofMillis(5), Duration.ofMinutes(10));
    private static final Type<Duration> RESTART_PERIOD = Types.duration(Duration.ZERO, Duration.ofDays(1));
    private static final Type<Integer> MESSAGE_RATE = Types.integer(1, 100_000_000);
    private static final Type<Double> MISSES = Type.of(NeighborSchema::misses, String::valueOf);

    private NeighborSchema() {}

    static NeighborConfig read(ConfigFile file) {
        Section root = file.root();
        HelloConfig hello =
                root.section("hello", "enabled").map(NeighborSchema::hello).orElse(HelloConfig.DEFAULT);
        Optional<RestartConfig> restart =
                root.section("graceful-restart", "enabled").map(NeighborSchema::restart);
        if (!hello.enabled() && restart.filter(RestartConfig::enabled).isPresent()) {
            throw root.error(
                    "graceful-restart", "graceful restart works through Hello; enable 'hello', or disable this");
        }
        return new NeighborConfig(
                hello,
                restart.orElse(RestartConfig.DEFAULT),
                root.section("refresh-reduction", "enabled")
                        .map(NeighborSchema::reduction)
                        .orElse(RefreshReductionConfig.DEFAULT),
                KeyChainSchema.read(file),
                root.get("max-message-rate", MESSAGE_RATE, NeighborConfig.DEFAULT.maxMessageRate()));
    }

    private static HelloConfig hello(Section section) {
        return new HelloConfig(
                section.get("enabled", Types.BOOLEAN, true),
                section.get("interval", INTERVAL, HelloConfig.DEFAULT.interval()),
                section.get("misses", MISSES, HelloConfig.DEFAULT.misses()));
    }

    private static RestartConfig restart(Section section) {
        RestartConfig usual = RestartConfig.DEFAULT;
        return new RestartConfig(
                section.get("enabled", Types.BOOLEAN, true),
                section.get("restart-time", RESTART_PERIOD, usual.restartTime()),
                section.get("recovery-time", RESTART_PERIOD, usual.recoveryTime()),
                section.get("max-wait", RESTART_PERIOD, usual.maxWait()));
    }

    private static RefreshReductionConfig reduction(Section section) {
        RefreshReductionConfig usual = RefreshReductionConfig.DEFAULT;
        return new RefreshReductionConfig(
                section.get("enabled", Types.BOOLEAN, true),
                section.get("bundle", Types.BOOLEAN, usual.bundle()),
                section.get("retransmit-interval", INTERVAL, usual.retransmitInterval()),
                section.get("transmissions", Types.integer(1, 10), usual.transmissions()),
                section.get("full-refresh-every", Types.integer(0, 10_000), usual.fullRefreshEvery()));
    }

    private static double misses(String text) {
        checkArgument(
                text.matches("\\d{1,3}(\\.\\d{1,3})?") && Double.parseDouble(text) > 2,
                "expected a number above 2, such as 3.5");
        return Double.parseDouble(text);
    }
}
