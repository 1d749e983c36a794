package dev.sojourn.speaker.internal.recording;

import dev.sojourn.rsvp.internal.metrics.Border;
import dev.sojourn.rsvp.internal.metrics.CodePoints;
import dev.sojourn.rsvp.internal.metrics.Damping;
import dev.sojourn.rsvp.internal.metrics.DelayBound;
import dev.sojourn.rsvp.internal.metrics.Metric;
import dev.sojourn.rsvp.internal.metrics.MetricPolicy;
import dev.sojourn.rsvp.internal.metrics.MetricRequest;
import dev.sojourn.speaker.internal.config.ConfigFile;
import dev.sojourn.speaker.internal.document.Section;
import dev.sojourn.speaker.internal.document.Type;
import dev.sojourn.speaker.internal.document.Types;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * The section {@code metric-recording}, with the {@code metric-border} of each interface.
 *
 * @param residenceSpread present if the measured spread of residence is reported as delay variation
 */
public record RecordingSettings(MetricPolicy policy, Optional<Damping> residenceSpread) {
    static final String REMEDY = "metric recording is off; add 'metric-recording' to the configuration";

    private static final String KEY = "metric-recording";
    private static final Type<Metric> METRIC = Types.keyword(Metric.class);
    private static final Type<Duration> DELAY = Types.duration(Duration.ofNanos(1000), Duration.ofHours(1));
    /** The flag of RFC 8169, and the RRO sub-objects that the codec reads itself. */
    private static final int RTM_FLAG = 15;

    private static final int LAST_BUILT_IN_SUBOBJECT = 5;

    /** Empty if the feature is off. */
    static Optional<RecordingSettings> read(ConfigFile file) {
        Optional<Section> section = file.root().sectionUnlessOff(KEY);
        Map<String, Border> borders = new HashMap<>();
        file.interfaces()
                .forEach((link, keys) -> keys.section("metric-border").ifPresent(border -> {
                    if (section.isEmpty()) {
                        throw keys.error("metric-border", REMEDY);
                    }
                    borders.put(link.name(), border(border));
                }));
        file.lsps().forEach((lsp, keys) -> {
            if (section.isEmpty() && lsp.option(MetricRequest.class).isPresent()) {
                throw keys.error("record", REMEDY);
            }
        });
        return section.map(keys -> {
            MetricPolicy policy = new MetricPolicy(
                    Set.copyOf(keys.optionalList("allow", METRIC).orElse(List.of(Metric.values()))),
                    metrics(keys, "suppress-updates"),
                    borders,
                    codePoints(keys));
            return new RecordingSettings(
                    policy, keys.section("residence-spread").map(RecordingSettings::damping));
        });
    }

    static MetricRequest readRequest(Section lsp) {
        return new MetricRequest(
                metrics(lsp, "record"),
                metrics(lsp, "record-required"),
                lsp.optional("delay-bound", DELAY).map(DelayBound::of));
    }

    private static Set<Metric> metrics(Section section, String key) {
        return Set.copyOf(section.list(key, METRIC));
    }

    private static Border border(Section section) {
        try {
            return new Border(metrics(section, "summarize"), metrics(section, "remove"));
        } catch (IllegalArgumentException e) {
            throw section.error("remove", String.valueOf(e.getMessage()));
        }
    }

    private static CodePoints codePoints(Section parent) {
        Optional<Section> section = parent.section("code-points");
        Map<Metric, CodePoints.Numbers> all = new EnumMap<>(Metric.class);
        for (Metric metric : Metric.values()) {
            CodePoints.Numbers usual = CodePoints.DEFAULT.of(metric);
            all.put(
                    metric,
                    section.flatMap(keys -> keys.section(metric.keyword()))
                            .map(keys -> numbers(keys, usual))
                            .orElse(usual));
        }
        try {
            return new CodePoints(all);
        } catch (IllegalArgumentException e) {
            throw parent.error("code-points", String.valueOf(e.getMessage()));
        }
    }

    private static CodePoints.Numbers numbers(Section section, CodePoints.Numbers usual) {
        int flag = section.get("flag", Types.integer(0, 255), usual.flag());
        if (flag == RTM_FLAG) {
            throw section.error("flag", "flag " + RTM_FLAG + " asks for RTM; choose another");
        }
        return new CodePoints.Numbers(
                flag,
                section.get("subobject", Types.integer(LAST_BUILT_IN_SUBOBJECT + 1, 255), usual.subobject()),
                section.get("error", Types.integer(0, 0xFFFF), usual.error()));
    }

    private static Damping damping(Section section) {
        long aboveUs = section.optional("anomalous-above", DELAY)
                .map(TimeUnit.MICROSECONDS::convert)
                .orElse(Long.MAX_VALUE);
        long belowUs = section.optional("reuse-below", DELAY)
                .map(TimeUnit.MICROSECONDS::convert)
                .orElse(aboveUs);
        if (section.has("reuse-below") && !section.has("anomalous-above")) {
            throw section.missing("anomalous-above");
        }
        if (belowUs > aboveUs) {
            throw section.error("reuse-below", "this may not be more than 'anomalous-above'");
        }
        return new Damping(
                section.get(
                        "hold-time",
                        Types.duration(Duration.ofSeconds(1), Duration.ofDays(1)),
                        Damping.DEFAULT.holdTime()),
                section.get("change-percent", Types.integer(0, 1000), Damping.DEFAULT.changePercent()),
                aboveUs,
                belowUs);
    }
}
