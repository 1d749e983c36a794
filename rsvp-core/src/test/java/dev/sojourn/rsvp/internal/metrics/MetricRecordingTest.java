package dev.sojourn.rsvp.internal.metrics;

import static dev.sojourn.rsvp.internal.metrics.Chain.ALL;
import static dev.sojourn.rsvp.internal.metrics.Direction.DOWNSTREAM;
import static dev.sojourn.rsvp.internal.metrics.Direction.UPSTREAM;
import static dev.sojourn.rsvp.internal.metrics.Metric.COST;
import static dev.sojourn.rsvp.internal.metrics.Metric.DELAY;
import static dev.sojourn.rsvp.internal.metrics.Metric.DELAY_VARIATION;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.message.AckMessage;
import dev.sojourn.rsvp.message.PathErrMessage;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.message.RsvpMessage;
import dev.sojourn.rsvp.object.AttributeFlags;
import dev.sojourn.rsvp.object.LspAttributes;
import dev.sojourn.rsvp.object.LspRequiredAttributes;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecordedItem;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpObject;
import dev.sojourn.testing.Hex;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Collection and updates, where every node takes part. */
class MetricRecordingTest {
    private final Chain net = new Chain();
    private int mtu = 500;

    private static byte[] routeOf(RsvpMessage message) {
        ByteBuf out = Unpooled.buffer();
        message.require(RecordRoute.class).write(out);
        return ByteBufUtil.getBytes(out.skipBytes(RsvpObject.HEADER_LENGTH));
    }

    private static MetricRequest bound(long microseconds) {
        return new MetricRequest(Set.of(), Set.of(), Optional.of(new DelayBound(microseconds)));
    }

    private List<String> breaches() {
        return net.history("A").stream()
                .filter(event -> event.contains("bound"))
                .toList();
    }

    /** Lowers the MTU from C to D to the first at which the Path has no room for its present RRO. */
    private void squeezeLastPath() {
        Optional<RecordRoute> route = net.lastPath("C", "D").recordRoute();
        while (mtu > 100 && net.lastPath("C", "D").recordRoute().equals(route)) {
            mtu -= 4;
            net.link("C", "D").setMtu(mtu);
            net.sim.settle();
        }
    }

    @ParameterizedTest
    @CsvSource({"COST, 00000004, 249", "DELAY, 00000002, 250", "DELAY_VARIATION, 00000001, 251"})
    void eachMetricHasItsOwnFlagAndOnlyWhatIsAskedForIsAdded(Metric metric, String flags, int type) {
        net.signal(MetricRequest.desire(metric));

        PathMessage path = net.lastPath("C", "D");
        assertThat(path.require(LspAttributes.class).tlvs()).containsExactly(new AttributeFlags(Octets.fromHex(flags)));
        assertThat(path.find(LspRequiredAttributes.class)).isEmpty();
        assertThat(path.require(RecordRoute.class).items())
                .extracting(RecordedItem::type)
                .containsExactly(1, type, 1, type, 1, type);
        assertThat(net.lastResv("B", "A").find(LspAttributes.class)).isEmpty();
    }

    @Test
    void aMandatoryMetricIsFlaggedInTheRequiredAttributes() {
        net.signal(new MetricRequest(Set.of(COST, DELAY), Set.of(DELAY), Optional.empty()));

        PathMessage path = net.lastPath("C", "D");
        assertThat(path.require(LspAttributes.class).tlvs())
                .containsExactly(new AttributeFlags(Octets.fromHex("00000004")));
        assertThat(path.require(LspRequiredAttributes.class).tlvs())
                .containsExactly(new AttributeFlags(Octets.fromHex("00000002")));
        assertThat(net.totals(DELAY)).containsOnly("600");
    }

    @Test
    void nothingIsAddedUnasked() {
        net.signal(net.lsp());

        assertThat(net.view("A").recordedRoute()).hasSize(3).hasOnlyElementsOfType(RecordedItem.Address.class);
        assertThat(net.view("D").upstreamRoute()).hasSize(3).hasOnlyElementsOfType(RecordedItem.Address.class);
        assertThat(MetricReport.of(net.view("A"))).isEmpty();
    }

    @Test
    void aOneWayLspRecordsEachDownstreamLinkUnderItsNodesAddress() {
        net.signal(MetricRequest.desire(ALL));

        assertThat(routeOf(net.lastPath("B", "C"))).isEqualTo(Hex.bytes("""
                0108 0a000201 2000   f908 0000 00000014   fa08 0000 000000c8   fb08 0000 00000028   # B
                0108 0a000101 2000   f908 0000 0000000a   fa08 0000 00000064   fb08 0000 00000014   # A
                """));
        assertThat(routeOf(net.lastResv("C", "B"))).isEqualTo(Hex.bytes("""
                0108 0a000202 2000   f908 0000 0000001e   fa08 0000 0000012c   fb08 0000 0000003c   # C
                0108 0a000302 2000                                                                  # D
                """));
        assertThat(net.totals(COST)).containsOnly("60");
        assertThat(net.totals(DELAY)).containsOnly("600");
        assertThat(net.totals(DELAY_VARIATION)).containsOnly("120");
        assertThat(net.total("B", COST, DOWNSTREAM)).isEqualTo(net.total("A", COST, DOWNSTREAM));
    }

    @Test
    void aPairPushesUpstreamBeforeDownstreamInPathAndResvAlike() {
        net.signalPair(MetricRequest.desire(COST));

        assertThat(routeOf(net.lastPath("B", "C"))).isEqualTo(Hex.bytes("""
                0108 0a000201 2000   f908 0000 00000014   f908 8000 0000000b   # B
                0108 0a000101 2000   f908 0000 0000000a                        # A
                """));
        assertThat(routeOf(net.lastResv("C", "B"))).isEqualTo(Hex.bytes("""
                0108 0a000202 2000   f908 0000 0000001e   f908 8000 00000015   # C
                0108 0a000302 2000                        f908 8000 0000001f   # D
                """));
        assertThat(net.totals(COST, DOWNSTREAM)).containsOnly("60");
        assertThat(net.totals(COST, UPSTREAM)).containsOnly("63");
    }

    @Test
    void aHopThatKnowsNoValueMakesOnlyThatTotalPartialEvenIfItIsMandatory() {
        net.forget("B", "C", DELAY);
        net.set("C", "D", DELAY_VARIATION, 0);
        net.signal(MetricRequest.require(ALL));

        assertThat(net.totals(COST)).containsOnly("60");
        assertThat(net.totals(DELAY)).containsOnly("400 partial");
        assertThat(net.totals(DELAY_VARIATION)).containsOnly("60 partial");
    }

    @Test
    void saturationAndTheAnomalousBitReachBothEnds() {
        net.set("B", "C", DELAY, 20_000_000);
        net.set("C", "D", new Reading(DELAY_VARIATION, DOWNSTREAM, 60, true));
        net.signal(MetricRequest.desire(ALL));

        assertThat(net.totals(DELAY)).containsOnly("16777615 saturated");
        assertThat(net.totals(DELAY_VARIATION)).containsOnly("120 anomalous");
    }

    @Test
    void aChangedValueReachesBothEndsAtOnceInTheSameLsps() {
        net.signalPair(MetricRequest.desire(ALL));
        List<LspKey> keys = net.node("B").lsps().stream().map(LspView::key).toList();
        LspView before = net.view("B");
        net.wire.clear();

        net.set("B", "C", DELAY, 700);
        net.set("A", "B", COST, 15);
        net.set("D", "C", COST, 1);

        assertThat(net.totals(DELAY)).containsOnly("1100");
        assertThat(net.totals(COST, DOWNSTREAM)).containsOnly("65");
        assertThat(net.totals(COST, UPSTREAM)).containsOnly("33");
        assertThat(net.node("B").lsps()).extracting(LspView::key).containsExactlyInAnyOrderElementsOf(keys);
        assertThat(net.view("B").labelIn()).isEqualTo(before.labelIn());
        assertThat(net.wire.messages(RsvpMessage.class))
                .hasOnlyElementsOfTypes(PathMessage.class, ResvMessage.class, AckMessage.class);
    }

    @Test
    void aChangeThatAltersNothingSignalledSendsNothing() {
        net.signal(MetricRequest.desire(COST));
        net.wire.clear();

        net.set("B", "C", DELAY, 700);
        net.set("B", "A", COST, 7);

        assertThat(net.wire.messages(PathMessage.class)).isEmpty();
        assertThat(net.wire.messages(ResvMessage.class)).isEmpty();
    }

    @Test
    void withoutRoomANodeLeavesOutItsOwnDesiredMetrics() {
        net.signal(MetricRequest.desire(ALL));
        squeezeLastPath();

        RecordRoute route = net.lastPath("C", "D").require(RecordRoute.class);
        assertThat(Chain.values(route, COST)).containsExactly(20L, 10L);
        assertThat(Chain.addresses(route)).isEqualTo(3);
        assertThat(net.totals(COST)).containsExactly("60", "30 partial");
    }

    @Test
    void withStillLessRoomTheOthersDesiredMetricsGoAndTheAddressesStay() {
        net.signal(new MetricRequest(Set.of(COST, DELAY_VARIATION), Set.of(DELAY), Optional.empty()));
        squeezeLastPath();
        squeezeLastPath();

        assertThat(net.lastPath("C", "D").require(RecordRoute.class).items())
                .extracting(RecordedItem::type)
                .containsExactly(1, 250, 1, 250, 1, 250);
        assertThat(net.totals(DELAY)).containsOnly("600");
        assertThat(net.totals(COST)).containsExactly("60", "none partial");
        assertThat(net.wire.messages(PathErrMessage.class)).isEmpty();
    }

    @Test
    void withoutRoomForAMandatoryMetricTheWholeRroIsDroppedAndTheIngressTold() {
        net.signal(MetricRequest.require(ALL));
        squeezeLastPath();

        assertThat(net.lastPath("C", "D").recordRoute()).isEmpty();
        assertThat(net.wire.messages(net.node("B"), net.node("A"), PathErrMessage.class))
                .extracting(message -> message.errorSpec().error())
                .containsExactly(RsvpError.RRO_TOO_LARGE);
        assertThat(net.view("A").isUp()).isTrue();
        assertThat(net.totals(COST)).containsExactly("10 partial", "none partial");
    }

    @Test
    void aBreachOfTheDelayBoundAndItsEndAreEachOneEvent() {
        net.signal(bound(600));
        assertThat(breaches()).isEmpty();

        net.set("B", "C", DELAY, 201);
        net.set("B", "C", DELAY, 300);
        net.set("A", "B", DELAY, 0);

        assertThat(breaches())
                .containsExactly(
                        "Delay of 601 us exceeds the bound of 600 us",
                        "Delay of 600 us is back within the bound of 600 us");
        assertThat(net.view("A").isUp()).isTrue();
    }

    @Test
    void aPartialTotalCanShowABreachButNotItsEnd() {
        net.forget("A", "B", DELAY);
        net.signal(bound(450));
        net.forget("C", "D", DELAY);

        assertThat(breaches()).containsExactly("Delay of 500 us exceeds the bound of 450 us");
    }

    @Test
    void theBoundOfAPairHoldsForItsWayBackToo() {
        net.signalPair(bound(600));

        assertThat(breaches()).containsExactly("Upstream delay of 630 us exceeds the bound of 600 us");
    }
}
