package dev.sojourn.rtm.internal.signal;

import static dev.sojourn.rtm.internal.signal.RtmStatus.State.ACTIVE;
import static dev.sojourn.rtm.internal.signal.RtmStatus.State.BYPASSED;
import static dev.sojourn.rtm.internal.signal.RtmStatus.State.UNCONFIRMED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.ResvErrMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.object.AttributeFlags;
import dev.sojourn.rsvp.object.AttributeTlv;
import dev.sojourn.rsvp.object.LspAttributes;
import dev.sojourn.rsvp.object.LspRequiredAttributes;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecordedItem;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rtm.internal.timing.RtmMode;
import dev.sojourn.rtm.internal.timing.TimingLsp;
import dev.sojourn.rtm.internal.timing.TunnelId;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RtmSignallingTest {
    private final Figure6 net = new Figure6();

    @Test
    void theIngressSetsTheFlagAsDesiredAndNotAsRequired() {
        net.signal();

        PathMessage path = net.wire
                .messages(net.node("E"), net.node("F"), PathMessage.class)
                .getLast();
        assertThat(path.find(LspAttributes.class).orElseThrow().tlvs())
                .containsExactly(new AttributeFlags(Octets.fromHex("00010000")));
        assertThat(path.find(LspRequiredAttributes.class)).isEmpty();
        assertThat(net.view("B").recordedRoute())
                .filteredOn(RecordedItem.RecordedLabel.class::isInstance)
                .hasSize(4);
    }

    @Test
    void eachRtmNodePushesItselfAndAimsItsTtlAtTheNext() {
        net.signal();

        assertThat(net.lastSet("F", "E"))
                .isEqualTo(new RtmSet(RtmSetEncoding.RFC_5420, false, List.of(net.recorded("F", "E"))));
        assertThat(net.status("B").nodes()).containsExactly(net.recorded("D", "C"), net.recorded("F", "E"));
        assertThat(Stream.of("B", "C", "D", "E", "F").map(net::status))
                .map(status -> status.state() + " " + status.ttl() + " " + status.incomplete())
                .containsExactly(
                        "ACTIVE 2 false", "BYPASSED 0 false", "ACTIVE 2 false", "BYPASSED 0 false", "ACTIVE 0 false");
        assertThat(net.timing("C")).isEmpty();
        assertThat(net.timing("D").getFirst().downstream().label())
                .isEqualTo(net.view("E").labelIn().orElseThrow());
    }

    @Test
    void theEgressSignalsARealLabel() {
        net.signal();

        assertThat(net.lastResv("F", "E").label().orElseThrow().isReserved()).isFalse();
    }

    @Test
    void anOrdinaryLspIsLeftAlone() {
        net.signal(net.sim.lsp("timing", "B", "C", "D", "E", "F"));

        assertThat(net.lastResv("C", "B").attributes()).isEmpty();
        assertThat(net.view("D").extensionState(RtmStatus.class)).isEmpty();
    }

    @Test
    void aPairHasRtmInBothDirectionsUnderOneName() {
        net.signal(net.lsp().bidirectional(true));

        IpAddress b = net.node("B").routerId();
        IpAddress f = net.node("F").routerId();
        assertThat(net.timing("D"))
                .allMatch(lsp -> lsp.downstream().ttl() == 2)
                .map(TimingLsp::tunnel)
                .containsExactlyInAnyOrder(new TunnelId("timing", b, f), new TunnelId("timing", f, b));
    }

    @Test
    void anUnnumberedLinkGivesAnUnnumberedSubTlv() {
        Figure6 unnumbered = new Figure6(true);
        unnumbered.signal();

        assertThat(unnumbered.status("B").nodes()).map(RtmNode::type).containsExactly(3, 3);
        assertThat(unnumbered.status("B").ttl()).isEqualTo(2);
    }

    @Test
    void anIpv6LspGivesIpv6SubTlvs() {
        net.signal(LspDefinition.builder("timing", net.node("F").routerIpv6()).option(new RtmRequest()));

        assertThat(net.status("B").nodes()).map(RtmNode::type).containsExactly(2, 2);
        assertThat(net.status("B").ttl()).isEqualTo(2);
    }

    @Test
    void theEgressChoosesTheFormAndEveryNodeKeepsIt() {
        net.reload("F", new RtmPolicy(net.everywhere("F"), false, RtmSetEncoding.FIGURE_7));
        net.signal();

        assertThat(net.lastSet("C", "B").encoding()).isEqualTo(RtmSetEncoding.FIGURE_7);
        assertThat(net.status("B").nodes()).hasSize(2);
    }

    @Test
    void aTransitNodeNeedsRtmOnBothInterfacesAndTheOutgoingOneDecidesTheMode() {
        net.signal();

        net.reload(
                "D", Map.of(net.interfaceOf("D", "C"), RtmMode.TWO_STEP, net.interfaceOf("D", "E"), RtmMode.ONE_STEP));
        assertThat(net.timing("D").getFirst().mode()).isEqualTo(RtmMode.ONE_STEP);

        net.reload("D", Map.of(net.interfaceOf("D", "E"), RtmMode.ONE_STEP));
        assertThat(net.status("D").state()).isEqualTo(BYPASSED);
        assertThat(net.timing("D")).isEmpty();
    }

    @Test
    void aLaterResvWithAnotherSetChangesTheTtl() {
        net.signal();

        net.reload("D", Map.of());
        assertThat(net.timing("B").getFirst().downstream().ttl()).isEqualTo(4);

        net.reload("C", net.everywhere("C"));
        assertThat(List.of(net.status("B").ttl(), net.status("C").ttl())).containsExactly(1, 3);
    }

    @Test
    void aLaterResvWithAnotherRouteChangesTheTtlAndSoDoesTheTeDatabase() {
        net.signal();
        IpAddress second = IpAddress.parse("198.51.100.1");

        net.meddle(
                "E",
                resv -> resv.setRoute(resv.route()
                        .orElseThrow()
                        .prepend(List.of(
                                new RecordedItem.Address(second), new RecordedItem.RecordedLabel(new Label(77))))));
        assertThat(net.status("D").ttl()).isEqualTo(3);

        net.learn("E", second, net.node("E").linkTo(net.node("D")).address(net.node("E")));
        assertThat(net.timing("D").getFirst().downstream().ttl()).isEqualTo(2);
    }

    @Test
    void theTeDatabaseAlsoPartsTwoNodesThatWereTakenForOne() {
        net.reload("E", net.everywhere("E"));
        net.signal();
        IpAddress beyond = IpAddress.parse("198.51.100.1");
        RtmSet set = new RtmSet(RtmSetEncoding.RFC_5420, false, List.of(new RtmNode.Numbered(beyond)));

        // A router that records no label looks like the first address of the next.
        net.meddle("F", resv -> {
            resv.record(new RecordedItem.Address(beyond));
            resv.setAttributes(set.putInto(resv.attributes()));
        });
        assertThat(net.status("E").ttl()).isOne();

        net.learn("B", beyond);
        net.learn("F", net.node("F").linkTo(net.node("E")).address(net.node("F")));
        assertThat(net.timing("E").getFirst().downstream().ttl()).isEqualTo(2);
    }

    @Test
    void withNoMatchInTheRouteTheTtlIs255AndTheIBitIsSet() {
        net.signal();

        net.meddle("E", resv -> resv.setRoute(RecordRoute.EMPTY));

        assertThat(net.status("D").ttl()).isEqualTo(255);
        assertThat(net.lastSet("D", "C").incomplete()).isTrue();
        assertThat(net.status("B").ttl()).isEqualTo(2);
        assertThat(net.status("B").incomplete()).isTrue();
    }

    @Test
    void theNextNodeClearsTheIBitButTheIngressStillSeesTheGap() {
        net.reload("C", net.everywhere("C"));
        net.signal();

        net.meddle("E", resv -> resv.setRoute(RecordRoute.EMPTY));

        assertThat(net.lastSet("C", "B").incomplete()).isFalse();
        assertThat(net.status("B").incomplete()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "'00000000 01080000 0a000001', 2, 41, 5",
        "'00000000 01080000 0a000001 01080000 0a000001', 1, 42, 0x501",
        "'00000000 030c0000 0a000001 00000001 030c0000 0a000001 00000001', 1, 42, 0x503",
        "'', 0, 43, 0",
        "'00000000 01000000', 1, 43, 0"
    })
    void aBadSetGetsAResvErrAndGoesNoFurther(String value, int copies, int code, int errorValue) {
        List<AttributeTlv> tlvs =
                new ArrayList<>(Collections.nCopies(copies, new AttributeTlv.Opaque(5, Octets.fromHex(value))));
        tlvs.addFirst(AttributeFlags.of(15));
        net.meddle("F", resv -> resv.setAttributes(new LspAttributes(tlvs)));

        net.signal();

        // E has no RTM, so it checks nothing.
        assertThat(net.lastResv("E", "D").attributes().orElseThrow().tlvs()).isEqualTo(tlvs);
        assertThat(net.wire
                        .messages(net.node("D"), net.node("E"), ResvErrMessage.class)
                        .getFirst()
                        .errorSpec()
                        .error())
                .isEqualTo(new RsvpError(code, errorValue));
        assertThat(net.view("F").lastError().error().code()).isEqualTo(code);
        assertThat(net.wire.messages(net.node("D"), net.node("C"), ResvMessage.class))
                .isEmpty();
        assertThat(net.timing("D")).isEmpty();

        net.meddle("F", resv -> {});
        assertThat(net.status("B").state()).isEqualTo(ACTIVE);
    }

    @Test
    void theIngressRefusesABadSetToo() {
        net.meddle("C", resv -> resv.setAttributes(new LspAttributes(List.of(AttributeFlags.of(15)))));

        net.signal();

        assertThat(net.view("B").isUp()).isFalse();
        assertThat(net.view("B").lastError().error()).isEqualTo(new RsvpError(43, 0));
        assertThat(net.view("F").lastError().error()).isEqualTo(new RsvpError(43, 0));
    }

    @Test
    void timingStopsWhenTheSetOfAnLspThatIsUpGoesBad() {
        net.signal();

        net.meddle("E", resv -> resv.setAttributes(new LspAttributes(List.of(AttributeFlags.of(15)))));

        assertThat(net.status("D").state()).isEqualTo(UNCONFIRMED);
        assertThat(net.timing("D")).isEmpty();
    }

    @Test
    void aNodeWithRtmOffAcceptsTheFlagWhereItIsRequired() {
        net.meddleWithPath(
                "B", path -> path.setRequiredAttributes(new LspRequiredAttributes(List.of(AttributeFlags.of(15)))));

        net.signal(net.sim.lsp("timing", "B", "C", "D", "E", "F"));

        assertThat(Stream.of("B", "C", "D", "E", "F").map(net::status))
                .map(RtmStatus::state)
                .containsExactly(ACTIVE, BYPASSED, ACTIVE, BYPASSED, ACTIVE);
    }

    @Test
    void aResvWithoutTheFlagLeavesTheLspUpAndRtmUnconfirmed() {
        net.reload("F", Map.of());
        net.signal();

        assertThat(net.view("B").isUp()).isTrue();
        assertThat(Stream.of("B", "D", "F").map(net::status))
                .map(RtmStatus::state)
                .containsExactly(UNCONFIRMED, UNCONFIRMED, BYPASSED);
        assertThat(net.status("B").problem()).get().asString().contains("is rtm on at the egress?");
        assertThat(net.timing("B")).isEmpty();

        net.reload("F", net.everywhere("F"));
        assertThat(net.timing("B")).hasSize(1);
        assertThat(net.view("F").labelIn().orElseThrow().isReserved()).isFalse();
    }

    @Test
    void aUniformDomainSignalsNothingAndUsesTtl1() {
        List<String> all = List.of("B", "C", "D", "E", "F");
        all.forEach(name -> net.reload(name, new RtmPolicy(net.everywhere(name), true, RtmSetEncoding.RFC_5420)));

        net.signal(net.lsp().bidirectional(true));

        assertThat(net.wire.messages(PathMessage.class))
                .allMatch(path -> path.find(LspAttributes.class).isEmpty());
        assertThat(net.lastResv("C", "B").attributes()).isEmpty();
        assertThat(all.stream().flatMap(name -> net.timing(name).stream()))
                .hasSize(10)
                .allMatch(lsp -> lsp.downstream() == null
                        ? !lsp.labelIn().isReserved()
                        : lsp.downstream().ttl() == 1);
    }

    @Test
    void theTimingPathFollowsMakeBeforeBreakAndDeletion() {
        net.signal(net.lsp().bidirectional(true));

        net.node("B")
                .engine()
                .modify(net.lsp()
                        .bidirectional(true)
                        .bandwidth(new Bandwidth(1_000_000))
                        .build());
        net.sim.runFor(Duration.ofMinutes(1));
        assertThat(net.timing("B"))
                .hasSize(2)
                .anyMatch(lsp -> lsp.downstream() != null
                        && lsp.downstream()
                                .label()
                                .equals(net.view("B").labelOut().orElseThrow()));

        net.node("B").engine().delete("timing");
        net.sim.settle();
        assertThat(Stream.of("B", "D", "F").map(net::timing)).allMatch(List::isEmpty);
    }
}
