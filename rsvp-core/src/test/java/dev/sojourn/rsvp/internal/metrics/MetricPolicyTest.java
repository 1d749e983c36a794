package dev.sojourn.rsvp.internal.metrics;

import static dev.sojourn.rsvp.internal.metrics.Chain.ALL;
import static dev.sojourn.rsvp.internal.metrics.Direction.DOWNSTREAM;
import static dev.sojourn.rsvp.internal.metrics.Direction.UPSTREAM;
import static dev.sojourn.rsvp.internal.metrics.Metric.COST;
import static dev.sojourn.rsvp.internal.metrics.Metric.DELAY;
import static dev.sojourn.rsvp.internal.metrics.Metric.DELAY_VARIATION;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.rsvp.internal.engine.view.LspError;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.object.LspAttributes;
import dev.sojourn.rsvp.object.LspRequiredAttributes;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecordedItem;
import dev.sojourn.rsvp.object.RsvpError;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetricPolicyTest {
    private final Chain net = new Chain();

    private void assertRefused(String by, int code, int value) {
        LspError error = net.view("A").lastError();
        assertThat(net.view("A").isUp()).isFalse();
        assertThat(error.error()).isEqualTo(new RsvpError(code, value));
        assertThat(net.sim.owner(error.node())).contains(net.node(by));
    }

    private RecordRoute pathRoute(String from, String to) {
        return net.lastPath(from, to).require(RecordRoute.class);
    }

    @ParameterizedTest
    @CsvSource({"COST, A, 105", "COST, B, 105", "DELAY, C, 106", "DELAY_VARIATION, D, 107"})
    void aRefusedMandatoryMetricGivesItsOwnSubCode(Metric metric, String node, int subCode) {
        net.configure(
                node, Chain.allowing(EnumSet.complementOf(EnumSet.of(metric)).toArray(Metric[]::new)));
        net.signal(MetricRequest.require(ALL));

        assertRefused(node, 2, subCode);
        assertThat(net.node("D").lsps()).isEmpty();
    }

    @Test
    void ofSeveralRefusedMetricsTheFirstIsNamed() {
        net.configure("B", Chain.allowing());
        net.signal(MetricRequest.require(ALL));

        assertRefused("B", 2, 105);
        assertThat(net.view("A").lastError().text()).isEqualTo("Cost Recording Rejected");
    }

    @Test
    void aNewRefusalEndsAStandingLspAndItsWithdrawalBringsItBack() {
        net.signal(MetricRequest.require(DELAY));

        net.configure("C", Chain.allowing(COST));
        assertRefused("C", 2, 106);

        net.configure("C", MetricPolicy.OPEN);
        net.sim.runUntil(() -> net.node("A").isUp("red"));
        assertThat(net.totals(DELAY)).containsOnly("600");
    }

    @Test
    void aRefusedDesiredMetricIsLeftOutByThatNodeAlone() {
        net.configure("B", Chain.allowing(COST));
        net.signal(MetricRequest.desire(ALL));

        assertThat(net.view("A").isUp()).isTrue();
        assertThat(net.totals(COST)).containsOnly("60");
        assertThat(net.totals(DELAY)).containsOnly("400 partial");
    }

    @Test
    void aSuppressedMetricKeepsItsFirstValueThroughRefreshesAndOtherUpdates() {
        net.configure("B", new MetricPolicy(Set.of(ALL), Set.of(DELAY), Map.of(), CodePoints.DEFAULT));
        net.signal(MetricRequest.desire(ALL));
        net.wire.clear();

        net.set("B", "C", DELAY, 700);
        assertThat(net.wire.messages(PathMessage.class)).isEmpty();
        assertThat(net.wire.messages(ResvMessage.class)).isEmpty();

        net.set("B", "C", COST, 25);
        net.sim.runFor(Duration.ofMinutes(5));
        assertThat(net.totals(COST)).containsOnly("65");
        assertThat(net.totals(DELAY)).containsOnly("600");

        net.configure("B", MetricPolicy.OPEN);
        assertThat(net.totals(DELAY)).containsOnly("1100");
    }

    @Test
    void aBorderPassesSummarizesOrRemovesEachMetricOnTheWayOut() {
        net.configure("C", Chain.border("D", Set.of(DELAY), Set.of(DELAY_VARIATION)));
        net.signal(MetricRequest.desire(ALL));

        RecordRoute leaving = pathRoute("C", "D");
        assertThat(Chain.values(leaving, COST)).containsExactly(30L, 20L, 10L);
        assertThat(Chain.values(leaving, DELAY)).containsExactly(600L, 0L, 0L);
        assertThat(Chain.values(leaving, DELAY_VARIATION)).isEmpty();
        assertThat(Chain.addresses(leaving)).isEqualTo(3);
        assertThat(net.totals(DELAY)).containsOnly("600");
        assertThat(net.totals(DELAY_VARIATION)).containsExactly("120", "none partial");
    }

    @Test
    void aSummaryInAResvKeepsEachDirectionsTotalAndMarks() {
        net.configure("B", Chain.border("A", Set.of(ALL), Set.of()));
        net.set("C", "D", new Reading(DELAY, DOWNSTREAM, 300, true));
        net.set("D", "C", DELAY, 20_000_000);
        net.forget("C", "D", COST);
        net.signalPair(MetricRequest.desire(ALL));

        assertThat(Chain.values(net.lastResv("B", "A").require(RecordRoute.class), DELAY_VARIATION))
                .containsExactly(99L, 124L, 1L, 1L, 1L);
        assertThat(net.totals(DELAY_VARIATION, DOWNSTREAM)).containsOnly("120");
        assertThat(net.totals(DELAY_VARIATION, UPSTREAM)).containsOnly("126");
        assertThat(net.totals(DELAY, DOWNSTREAM)).containsOnly("600 anomalous");
        assertThat(net.totals(DELAY, UPSTREAM).getFirst()).isEqualTo("16777215 saturated");
        assertThat(net.totals(COST)).containsOnly("30 partial");
    }

    @Test
    void aBorderThatRemovesAMandatoryMetricRefusesTheLsp() {
        net.configure("B", Chain.border("A", Set.of(), Set.of(DELAY)));
        net.signal(MetricRequest.require(DELAY));

        assertRefused("B", 2, 106);
    }

    @Test
    void aNodeWithRecordingOffPassesTheFlagsAndSubobjectsOnUnchanged() {
        net.turnOff("B");
        net.signal(MetricRequest.desire(ALL));

        assertThat(net.lastPath("B", "C").require(LspAttributes.class))
                .isEqualTo(net.lastPath("A", "B").require(LspAttributes.class));
        List<RecordedItem> onward = pathRoute("B", "C").items();
        assertThat(onward.subList(1, onward.size()))
                .isEqualTo(pathRoute("A", "B").items());
        assertThat(net.totals(COST)).containsOnly("40 partial");
        assertThat(MetricReport.of(net.view("B"))).isEmpty();
    }

    @Test
    void aNodeWithRecordingOffRefusesAMandatoryFlagAsUnknown() {
        net.signal(MetricRequest.require(DELAY));
        net.turnOff("C");

        assertRefused("C", 30, 30);
    }

    @Test
    void anIngressWithRecordingOffDoesNotSignalWhatItCannotRequire() {
        net.turnOff("A");
        net.signal(MetricRequest.require(DELAY));

        assertThat(net.view("A").lastError().detail()).contains("metric recording is off");
        assertThat(net.wire.messages(PathMessage.class)).isEmpty();
    }

    @Test
    void everyCodePointCanBeSet() {
        CodePoints codes = new CodePoints(Map.of(
                COST, new CodePoints.Numbers(40, 200, 900),
                DELAY, new CodePoints.Numbers(41, 201, 901),
                DELAY_VARIATION, new CodePoints.Numbers(42, 202, 902)));
        List.of("A", "B", "C", "D")
                .forEach(node -> net.configure(node, new MetricPolicy(Set.of(ALL), Set.of(), Map.of(), codes)));
        net.signal(MetricRequest.require(DELAY));

        assertThat(net.lastPath("A", "B").require(LspRequiredAttributes.class).hasFlag(41))
                .isTrue();
        assertThat(pathRoute("A", "B").items()).extracting(RecordedItem::type).containsExactly(1, 201);
        assertThat(net.totals(DELAY)).containsOnly("600");

        net.configure("C", new MetricPolicy(Set.of(), Set.of(), Map.of(), codes));
        assertRefused("C", 2, 901);
    }
}
