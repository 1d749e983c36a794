package dev.sojourn.speaker.internal.recording;

import static dev.sojourn.rsvp.internal.metrics.Metric.COST;
import static dev.sojourn.rsvp.internal.metrics.Metric.DELAY;
import static dev.sojourn.rsvp.internal.metrics.Metric.DELAY_VARIATION;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.rsvp.internal.metrics.Border;
import dev.sojourn.rsvp.internal.metrics.CodePoints;
import dev.sojourn.rsvp.internal.metrics.Damping;
import dev.sojourn.rsvp.internal.metrics.DelayBound;
import dev.sojourn.rsvp.internal.metrics.MetricPolicy;
import dev.sojourn.rsvp.internal.metrics.MetricRequest;
import dev.sojourn.speaker.internal.config.Configuration;
import dev.sojourn.speaker.internal.document.DocumentException;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.speaker.internal.topology.TopologyFeature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingSettingsTest {
    private static final String EVERYTHING = """
            router-id: 192.0.2.2
            interfaces:
              - {name: eth0, metric-border: {summarize: delay, remove: [cost]}}
            metric-recording:
              allow: [cost, delay]
              suppress-updates: [cost]
              code-points: {delay: {flag: 40, subobject: 200, error: 900}}
              residence-spread: {hold-time: 2min, change-percent: 5, anomalous-above: 2ms, reuse-below: 1ms}
            lsps:
              - {name: red, to: 192.0.2.6, record: [cost, delay-variation], record-required: cost, delay-bound: 1.5ms}
            """;

    private final RecordingFeature feature = new RecordingFeature(new TopologyFeature(), _ -> Optional.empty());

    @TempDir
    private Path folder;

    private Configuration read(String text) throws IOException {
        return Configuration.read(
                Files.writeString(folder.resolve("sojourn.yaml"), text), Optional.empty(), List.of(feature));
    }

    private Optional<RecordingSettings> settings(String keys) throws IOException {
        return read("router-id: 192.0.2.2\ninterfaces: [eth0]\n" + keys).settings(feature);
    }

    @Test
    void recordingIsOffWithoutItsSection() throws IOException {
        assertThat(settings("")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"metric-recording:", "metric-recording: {}"})
    void anEmptySectionAllowsEveryMetricAndMeasuresNone(String keys) throws IOException {
        assertThat(settings(keys)).contains(new RecordingSettings(MetricPolicy.OPEN, Optional.empty()));
    }

    @Test
    void everyKeyIsRead() throws IOException {
        Configuration configuration = read(EVERYTHING);
        RecordingSettings settings = configuration.settings(feature).orElseThrow();

        assertThat(settings.policy().allowed()).containsOnly(COST, DELAY);
        assertThat(settings.policy().suppressed()).containsOnly(COST);
        assertThat(settings.policy().borders()).isEqualTo(Map.of("eth0", new Border(Set.of(DELAY), Set.of(COST))));
        assertThat(settings.policy().codePoints().of(DELAY)).isEqualTo(new CodePoints.Numbers(40, 200, 900));
        assertThat(settings.policy().codePoints().of(COST)).isEqualTo(new CodePoints.Numbers(29, 249, 105));
        assertThat(settings.residenceSpread()).contains(new Damping(Duration.ofMinutes(2), 5, 2000, 1000));
        assertThat(configuration.lsps().getFirst().option(MetricRequest.class))
                .contains(new MetricRequest(
                        Set.of(DELAY, DELAY_VARIATION), Set.of(COST), Optional.of(new DelayBound(1500))));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                EVERYTHING,
                "{router-id: 192.0.2.2, interfaces: [eth0], metric-recording: {}}",
                "{router-id: 192.0.2.2, interfaces: [eth0], metric-recording: {allow: [], residence-spread: {}}}"
            })
    void theNormalFormMeansTheSame(String text) throws IOException {
        Configuration written = read(text);
        Configuration normal = read(Json.compact(written.toJson()));

        assertThat(normal.settings(feature)).isEqualTo(written.settings(feature));
        assertThat(normal.lsps()).isEqualTo(written.lsps());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "metric-recording: {allow: [jitter]} | delay-variation",
                "metric-recording: {code-points: {cost: {flag: 30}}} | a flag of its own",
                "metric-recording: {code-points: {cost: {flag: 15}}} | asks for RTM",
                "metric-recording: {code-points: {cost: {subobject: 250}}} | a sub-object type of its own",
                "metric-recording: {code-points: {cost: {subobject: 3}}} | subobject",
                "metric-recording: {residence-spread: {anomalous-above: 1ms, reuse-below: 2ms}} | anomalous-above",
                "metric-recording: {residence-spread: {reuse-below: 2ms}} | anomalous-above",
                "lsps: [{name: red, to: 192.0.2.6, delay-bound: 1ms}] | metric recording is off"
            })
    void aMistakeIsNamed(String keys, String message) {
        assertThatThrownBy(() -> settings(keys))
                .isInstanceOf(DocumentException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aBorderCannotBothSummarizeAndRemoveAMetric() {
        assertThatThrownBy(() -> read(EVERYTHING.replace("summarize: delay", "summarize: cost")))
                .isInstanceOf(DocumentException.class)
                .hasMessageContaining("either summarized or removed");
    }
}
