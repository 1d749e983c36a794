package dev.sojourn.it;

import static dev.sojourn.it.harness.Wait.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sojourn.it.harness.Capture;
import dev.sojourn.it.harness.Routing;
import dev.sojourn.it.harness.TestLab;
import dev.sojourn.it.harness.TestNode;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.testing.NeedsRoot;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Three routers in a row, with an LSP from A to C. The tests change only B, and put it back. */
@NeedsRoot
class MetricRecordingIT {
    private static final String ADD = "lsp add red --to 192.0.2.3 --via 10.0.1.2,10.0.2.2 ";
    private static final String EVERYTHING = "--record cost,delay,delay-variation";

    private static ObjectNode firstConfigurationOfB;

    private static TestLab lab;
    private static TestNode a;
    private static TestNode b;
    private static TestNode c;

    @BeforeAll
    static void build() {
        lab = TestLab.up("""
                name: metrics
                config:
                  metric-recording: {allow: [cost, delay, delay-variation]}
                nodes:
                  - {name: A, router-id: 192.0.2.1}
                  - {name: B, router-id: 192.0.2.2}
                  - {name: C, router-id: 192.0.2.3}
                links:
                  - subnet: 10.0.1.0/24
                    ends:
                      A: {te-metric: 10, delay: 250us, delay-variation: 20us, rtm: two-step}
                      B: {te-metric: 11, delay: 260us, delay-variation: 21us}
                  - subnet: 10.0.2.0/24
                    ends:
                      B: {te-metric: 20, delay: 500us, delay-variation: 40us}
                      C: {te-metric: 22, delay: 520us, delay-variation: 500ns, rtm: two-step}
                """);
        a = lab.node("A");
        b = lab.node("B");
        c = lab.node("C");
        b.editConfiguration(configuration -> firstConfigurationOfB = configuration.deepCopy());
    }

    @AfterAll
    static void tearDown() {
        lab.close();
    }

    @AfterEach
    void restore() {
        a.attempt("lsp delete red");
        reloadB(configuration -> configuration.removeAll().setAll(firstConfigurationOfB));
        eventually(() ->
                assertThat(List.of(a, b, c)).allMatch(node -> node.lsps("red").isEmpty()));
    }

    private static void reloadB(Consumer<ObjectNode> edit) {
        b.editConfiguration(edit);
        b.sojourn("reload");
    }

    private static void reloadLinkOfB(Consumer<ObjectNode> edit) {
        b.editInterface("to-c", edit);
        b.sojourn("reload");
    }

    /** The totals as {@code 30 750 60}, followed by the metrics that are partial. */
    private static String totals(JsonNode metrics) {
        return Stream.of("cost", "delay-us", "delay-variation-us")
                        .map(key -> metrics.path(key).asText("-"))
                        .collect(Collectors.joining(" "))
                + (metrics.has("partial") ? " partial " + Json.compact(metrics.path("partial")) : "");
    }

    private static JsonNode atIngress() {
        return a.awaitUp("red", "ingress").path("metrics");
    }

    private static JsonNode atEgress() {
        return c.awaitUp("red", "egress").path("metrics");
    }

    private static void awaitAtBothEnds(String expected) {
        eventually(() ->
                assertThat(List.of(totals(atIngress()), totals(atEgress()))).containsOnly(expected));
    }

    private static void awaitError(int code, int value) {
        eventually(() -> {
            JsonNode error = a.lsps("red").getFirst().path("last-error");
            assertThat(error.path("code").asInt()).isEqualTo(code);
            assertThat(error.path("value").asInt()).isEqualTo(value);
        });
    }

    @Test
    void theTotalsAreTheSumsOfTheConfiguredLinksInBothDirections() {
        a.sojourn(ADD + "--bidirectional " + EVERYTHING);

        awaitAtBothEnds("30 750 60");
        assertThat(totals(atIngress().path("upstream"))).isEqualTo("33 780 22");
        assertThat(totals(atEgress().path("upstream"))).isEqualTo("33 780 22");
        assertThat(Json.compact(atEgress().path("hops"))).isEqualTo("""
                [{"address":"10.0.1.1","cost":10,"delay-us":250,"delay-variation-us":20},\
                {"address":"10.0.2.1","cost":20,"delay-us":500,"delay-variation-us":40}]""");
        assertThat(a.sojourn("show lsp red"))
                .containsPattern("10.0.1.2 +20 +500 +40\\s+Total +30 +750 +60")
                .contains("Metrics upstream", "the sum of the links'");
    }

    @Test
    void tsharkFindsTheFlagsAndSubobjectsWellFormedAndDecodeNamesThem() {
        try (Capture capture = b.capture("to-c", "ip proto 46")) {
            a.sojourn(ADD + EVERYTHING + " --wait");
            eventually(() ->
                    assertThat(capture.fields("rsvp.msg == 1", "rsvp.lsp_attr")).containsOnly("0x00000007"));
            capture.close();

            assertThat(capture.fields("_ws.malformed", "frame.number")).isEmpty();
            assertThat(a.sojourn("decode --json " + capture.file()))
                    .contains("{\"type\":250,\"data\":\"0000000001f4\",\"delay-us\":500,");
        }
    }

    @Test
    void aReloadAtATransitNodeChangesBothEndsInTheSameLspAndBreachesTheBound() {
        a.sojourn(ADD + EVERYTHING + " --delay-bound 1ms");
        awaitAtBothEnds("30 750 60");
        JsonNode before = a.awaitUp("red", "ingress");

        reloadLinkOfB(link -> link.put("te-metric", 25).put("delay", "900us").remove("delay-variation"));

        awaitAtBothEnds("35 1150 20 partial [\"delay-variation\"]");
        JsonNode after = a.awaitUp("red", "ingress");
        assertThat(after.path("lsp-id")).isEqualTo(before.path("lsp-id"));
        assertThat(after.path("label-out")).isEqualTo(before.path("label-out"));
        assertThat(a.sojourn("show lsp red"))
                .contains("(over-bound) 1150", "Delay of 1150 us exceeds the bound of 1000 us");
    }

    @Test
    void aRefusingNodeGivesTheMetricsPathErrOrLeavesOutWhatIsOnlyDesired() {
        reloadB(configuration -> configuration.putObject("metric-recording").put("allow", "cost"));

        a.sojourn(ADD + "--record-required cost,delay");
        awaitError(2, 106);
        assertThat(a.sojourn("show lsp red")).contains("Delay Recording Rejected (code 2, value 106) from 10.0.");
        assertThat(c.lsps("red")).isEmpty();

        a.sojourn("lsp delete red");
        a.sojourn(ADD + "--record-required cost --record delay");
        awaitAtBothEnds("30 250 - partial [\"delay\"]");
    }

    @Test
    void aNodeWithRecordingOffPassesWhatIsDesiredAndKnowsNoMandatoryFlag() {
        a.sojourn(ADD + "--record cost");
        awaitAtBothEnds("30 - -");

        reloadB(configuration -> configuration.remove("metric-recording"));
        awaitAtBothEnds("10 - - partial [\"cost\"]");

        a.sojourn("lsp delete red");
        a.sojourn(ADD + "--record-required cost");
        awaitError(30, 29);
    }

    @Test
    void anIngressWithRecordingOffSaysSoAndRecordsOnceItIsOn() {
        reloadB(configuration -> configuration.remove("metric-recording"));
        b.sojourn("lsp add blue --to 192.0.2.3 --via 10.0.2.2 --record cost --wait");
        assertThat(b.sojourn("show lsp blue")).contains("add 'metric-recording' to the configuration");

        reloadB(configuration -> configuration.putObject("metric-recording"));
        eventually(() ->
                assertThat(totals(c.awaitUp("blue", "egress").path("metrics"))).isEqualTo("20 - -"));
        b.sojourn("lsp delete blue");
    }

    @Test
    void aBorderHidesWhatItsPolicySaysFromTheEgress() {
        reloadLinkOfB(link ->
                link.putObject("metric-border").put("summarize", "delay").put("remove", "cost"));
        a.sojourn(ADD + EVERYTHING);

        assertThat(totals(atIngress())).isEqualTo("30 750 60");
        assertThat(totals(atEgress())).isEqualTo("- 750 60 partial [\"cost\"]");
        assertThat(atEgress().path("hops").findValuesAsText("delay-us")).containsExactly("0", "750");
    }

    @Test
    void theSubobjectsDoNotDisturbTheRtmHopCount() {
        a.sojourn(ADD + "--rtm --bidirectional --wait " + EVERYTHING);

        awaitAtBothEnds("30 750 60");
        JsonNode rtm = a.awaitUp("red", "ingress").path("rtm");
        assertThat(rtm.path("ttl").asInt()).isEqualTo(2);
        assertThat(rtm.path("incomplete").asBoolean(true)).isFalse();
    }

    @Test
    void anRtmNodeReportsItsMeasuredSpreadUntilThatIsTurnedOff() {
        b.editInterface("to-c", link -> link.put("rtm", "two-step").remove("delay-variation"));
        b.editConfiguration(
                configuration -> configuration.putObject("metric-recording").putObject("residence-spread"));
        Routing.setRtm(b, "to-a", "two-step");
        a.sojourn(ADD + "--rtm --bidirectional --wait " + EVERYTHING);
        awaitAtBothEnds("30 750 20 partial [\"delay-variation\"]");

        eventually(() -> {
            a.attempt("rtm probe red --count 5");
            assertThat(atIngress().at("/hops/1/delay-variation-us").asLong()).isPositive();
        });
        awaitAtBothEnds(
                "30 750 " + (20 + atIngress().at("/hops/1/delay-variation-us").asLong()));

        reloadB(configuration -> configuration.putObject("metric-recording"));
        awaitAtBothEnds("30 750 20 partial [\"delay-variation\"]");
    }
}
