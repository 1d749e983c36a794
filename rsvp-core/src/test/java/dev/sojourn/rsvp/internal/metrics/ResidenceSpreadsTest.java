package dev.sojourn.rsvp.internal.metrics;

import static dev.sojourn.rsvp.internal.metrics.Metric.DELAY_VARIATION;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.rsvp.internal.engine.view.LspView;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** B measures. The other two links from A to D vary by 80 us in all, and B's own is configured with 40. */
class ResidenceSpreadsTest {
    private static final Damping DAMPING = new Damping(Duration.ofSeconds(30), 20, 1000, 500);

    private final Chain net = new Chain();
    private Function<LspView, Optional<Duration>> measurement = _ -> Optional.empty();
    private final ResidenceSpreads spreads = new ResidenceSpreads(lsp -> measurement.apply(lsp));
    private int updates;

    @BeforeEach
    void listen() {
        net.measure("B", spreads);
    }

    private void pollFor(int seconds) {
        for (int i = 0; i < seconds; i++) {
            spreads.poll(net.sim.nowNs(), DAMPING).forEach(lsp -> {
                updates++;
                net.node("B").engine().update(lsp);
            });
            net.sim.runFor(Duration.ofSeconds(1));
        }
    }

    private void measure(double microseconds, int seconds) {
        measurement = _ -> Optional.of(Duration.ofNanos(Math.round(microseconds * 1000)));
        pollFor(seconds);
    }

    @Test
    void theSpreadRoundedUpTakesThePlaceOfTheLinksValueWhileItIsMeasured() {
        net.signal(MetricRequest.desire(DELAY_VARIATION));

        measure(0.2, 1);
        assertThat(net.totals(DELAY_VARIATION)).containsOnly("81");

        measurement = _ -> Optional.empty();
        pollFor(30);
        assertThat(net.totals(DELAY_VARIATION)).containsOnly("120");
    }

    @Test
    void aSmallChangeIsNeverSentAndALargeOneWaitsForTheHoldTime() {
        net.signal(MetricRequest.desire(DELAY_VARIATION));
        measure(100, 1);

        measure(120, 100);
        assertThat(net.totals(DELAY_VARIATION)).containsOnly("180");

        measure(121, 1);
        measure(300, 29);
        assertThat(net.totals(DELAY_VARIATION)).containsOnly("201");
        pollFor(1);
        assertThat(net.totals(DELAY_VARIATION)).containsOnly("380");
    }

    @Test
    void anAnomalyIsToldAtOnceAndEndsBelowTheReuseThreshold() {
        net.signal(MetricRequest.desire(DELAY_VARIATION));
        measure(1000, 1);

        measure(1001, 1);
        assertThat(net.totals(DELAY_VARIATION)).containsOnly("1081 anomalous");
        measure(500, 60);
        assertThat(net.totals(DELAY_VARIATION)).containsOnly("580 anomalous");
        measure(499, 1);
        assertThat(net.totals(DELAY_VARIATION)).containsOnly("579");
    }

    @Test
    void aValueThatSwingsEverySecondGivesAtMostTwoUpdatesInAHoldTime() {
        net.signal(MetricRequest.desire(DELAY_VARIATION));

        for (int second = 0; second < 300; second++) {
            measure(second % 3 == 0 ? 5000 : 10 * (second % 3), 1);
        }

        assertThat(updates).isBetween(1, 20);
    }

    @Test
    void theUpstreamValueOfAPairIsMeasuredOnItsWayBack() {
        net.signalPair(MetricRequest.desire(DELAY_VARIATION));

        measurement = lsp ->
                Optional.of(Duration.ofNanos(900_000)).filter(_ -> lsp.pairing().reverse());
        pollFor(1);

        assertThat(net.totals(DELAY_VARIATION, Direction.DOWNSTREAM)).containsOnly("120");
        assertThat(net.totals(DELAY_VARIATION, Direction.UPSTREAM)).containsOnly(String.valueOf(900 + 42 + 62));
    }

    @Test
    void anLspThatRecordsNoDelayVariationOrHasGoneIsNotMeasured() {
        net.signal(MetricRequest.desire(Metric.DELAY));
        net.node("A")
                .engine()
                .add(net.sim
                        .lsp("blue", "A", "B", "C")
                        .option(MetricRequest.desire(DELAY_VARIATION))
                        .build());
        net.sim.settle();
        net.node("A").engine().delete("blue");
        net.sim.settle();

        measure(100, 1);

        assertThat(updates).isZero();
    }
}
