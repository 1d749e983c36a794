package dev.sojourn.igp.internal.bgp;

import static dev.sojourn.igp.internal.te.Sketch.cost;
import static dev.sojourn.igp.internal.te.Sketch.rtm;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.igp.internal.bgp.Internet.End;
import dev.sojourn.igp.internal.bgp.Internet.Router;
import dev.sojourn.igp.internal.te.IgpId;
import dev.sojourn.igp.internal.te.LinkEnd;
import dev.sojourn.igp.internal.te.LocalLink;
import dev.sojourn.igp.internal.te.Sketch;
import dev.sojourn.igp.internal.te.Source;
import dev.sojourn.igp.internal.te.TeLink;
import dev.sojourn.igp.internal.te.TeNode;
import dev.sojourn.igp.internal.te.TopologyLink;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BgpLsSpeakerTest {
    private final Internet internet = new Internet();
    private final Router producer = internet.router(1).configure(65000, Internet.active(2, 65000));
    private final Router consumer = internet.router(2).configure(65000, Internet.passive(1, 65000));

    @Test
    void theConsumerLearnsWhatTheProducersIgpReports() {
        Sketch sketch = new Sketch()
                .link(1, 2, rtm(5).igpMetric(70_000).delayUs(250).reservable(Bandwidth.parse("10M")))
                .link(1, 2, cost(7))
                .lan(Map.of(2, rtm(1), 3, cost(2)))
                .overload(3);
        report(sketch);
        assertThat(consumer.database.topology().links())
                .extracting(TopologyLink::link)
                .containsExactlyInAnyOrderElementsOf(sketch.nodes().stream()
                        .flatMap(node -> node.links().stream())
                        .toList());
        assertThat(consumer.database.topology().links()).allMatch(TopologyLink::isUsable);
        assertThat(consumer.database.topology().isOverloaded(Sketch.router(3))).isTrue();
    }

    @Test
    void ospfRoutesCarryTheirAreaAndTwoOctetMetrics() {
        Ipv4Address area = Ipv4Address.parse("0.0.0.7");
        List<TeNode> nodes = Stream.of(1, 2)
                .map(n -> new TeNode(
                        Sketch.router(n),
                        IgpId.ospfRouter(Sketch.id(n)),
                        List.of(),
                        false,
                        List.of(new TeLink(
                                Sketch.router(n),
                                Sketch.router(3 - n),
                                LinkEnd.unnumbered(n),
                                LinkEnd.unnumbered(3 - n),
                                rtm(1).igpMetric(10).build(),
                                area))))
                .toList();
        producer.database.replace(Source.OSPF, nodes);
        internet.time.passSeconds(1);
        assertThat(consumer.database.reportedBy(Source.BGP_LS))
                .flatMap(TeNode::links)
                .isEqualTo(nodes.stream().flatMap(node -> node.links().stream()).toList());
        assertThat(producer.ends.getFirst().sent)
                .anyMatch(hex -> hex.contains("0202000400000007") && hex.contains("04470002000a"));
    }

    @Test
    void onlyChangesAreSentAndAnUnreachableNodeIsWithdrawn() {
        report(new Sketch().link(1, 2, rtm(1)).link(2, 3, rtm(1)));
        long before = producer.counters.get(BgpCounter.UPDATES_SENT);
        report(new Sketch().link(1, 2, rtm(1)).link(2, 3, rtm(1), cost(1)));
        assertThat(producer.counters.get(BgpCounter.UPDATES_SENT)).isEqualTo(before + 1);
        assertThat(consumer.database.topology().advertisesRtm(Sketch.id(3))).isFalse();

        report(new Sketch().link(1, 2, rtm(1)).oneWay(3, 2, cost(1)));
        assertThat(consumer.database.topology().nodes()).containsExactly(Sketch.router(1), Sketch.router(2));
    }

    @Test
    void theConfigurationDecidesWhatIsSaidOfTheRoutersOwnLinks() {
        producer.database.setLocalLinks(List.of(Sketch.local(1, true, cost(1))));
        report(new Sketch().link(1, 2, rtm(1)));
        assertThat(consumer.database.topology().advertisesRtm(Sketch.id(1))).isFalse();
        producer.database.setLocalLinks(List.of(Sketch.local(1, false, rtm(1))));
        internet.time.passSeconds(1);
        assertThat(consumer.database.topology().linksFrom(Sketch.router(1))).isEmpty();
    }

    @Test
    void whatIsLearnedIsNotSentOnAndGoesWithTheSession() {
        report(new Sketch().link(1, 2, rtm(1)));
        assertThat(consumer.peer()).returns(4, PeerStatus::received).returns(0, PeerStatus::sent);
        producer.speaker.stop();
        internet.time.passSeconds(1);
        assertThat(consumer.database.topology().links()).isEmpty();
        assertThat(consumer.peer().lastError()).isEqualTo("received administrative shutdown (6/2)");
    }

    @Test
    void aRouterWithoutAnIgpAdvertisesRtmOnItsOwnLinksAsDirect() {
        Link link = new Link(2, "eth0", true, 1500, MacAddress.ZERO, List.of(new IpPrefix(Sketch.address(1, 2), 24)));
        consumer.database.setLocalLinks(List.of(new LocalLink(link, rtm(1).build())));
        report(new Sketch().link(1, 2, cost(1)));
        assertThat(producer.database.topology().advertisesRtm(Sketch.id(2))).isTrue();

        report(new Sketch());
        assertThat(producer.database.topology().links()).isEmpty();
        assertThat(consumer.database.topology().links()).isEmpty();
    }

    @Test
    void theFirstPeerIsBelievedAndTheSecondStandsIn() {
        consumer.configure(65000, Internet.passive(1, 65000), Internet.passive(3, 65000));
        Router second = internet.router(3).configure(65000, Internet.active(2, 65000));
        second.database.replace(Source.ISIS, Samples.asIsis(new Sketch().link(1, 3, cost(1))));
        report(new Sketch().link(1, 3, rtm(1)));
        assertThat(consumer.database.topology().advertisesRtm(Sketch.id(3))).isTrue();
        producer.speaker.stop();
        internet.time.passSeconds(1);
        assertThat(consumer.database.topology().advertisesRtm(Sketch.id(3))).isFalse();
        assertThat(consumer.database.topology().links()).hasSize(2);
    }

    @Test
    void aSlowPeerGetsOnlyTheLastState() {
        report(new Sketch().link(1, 2, cost(1)));
        End end = producer.ends.getFirst();
        end.writable = false;
        end.sent.clear();
        for (int metric = 2; metric <= 20; metric++) {
            report(new Sketch().link(1, 2, cost(metric), cost(1)));
        }
        assertThat(end.sent).isEmpty();
        end.writable = true;
        end.listener.writable();
        assertThat(end.sent).singleElement().asString().endsWith("0444000400000014");
    }

    @Test
    void aPeerThatAnnouncesTooMuchIsCutOff() {
        consumer.configure(65000, Samples.peer(Sketch.id(1), 179, 65000, true, 3));
        report(new Sketch().link(1, 2, rtm(1)));
        assertThat(producer.peer().lastError()).isEqualTo("received too many routes (6/1)");
        assertThat(consumer.database.topology().links()).isEmpty();
    }

    @Test
    void aMalformedUpdateIsCountedAndHarmsNothingElse() {
        report(new Sketch().link(1, 2, rtm(1)));
        consumer.ends.getFirst().receive(Samples.message(2, Samples.updateBody(Samples.REACH + "40 01 01 09")));
        internet.time.passSeconds(1);
        assertThat(consumer.counters.get(BgpCounter.UPDATES_TREATED_AS_WITHDRAW))
                .isOne();
        assertThat(consumer.peer()).returns("established", PeerStatus::state).returns(4, PeerStatus::received);
    }

    @Test
    void aLinkWhoseAttributeWasDiscardedIsUsedOnlyAsALastResort() {
        report(new Sketch().link(1, 2, rtm(1)));
        String overrun = Samples.LINK_STATE.replace("0451 0001", "0451 0002");
        consumer.ends
                .getFirst()
                .receive(Samples.message(
                        2, Samples.updateBody(Samples.REACH + Samples.ORIGIN + Samples.EMPTY_AS_PATH + overrun)));
        internet.time.passSeconds(1);
        assertThat(consumer.counters.get(BgpCounter.ATTRIBUTES_DISCARDED)).isOne();
        assertThat(consumer.database.reportedBy(Source.BGP_LS))
                .flatMap(TeNode::links)
                .extracting(link -> link.attributes().cost())
                .containsExactlyInAnyOrder(1L, 1L, 0xFF_FFFFL);
    }

    private void report(Sketch sketch) {
        producer.database.replace(Source.ISIS, Samples.asIsis(sketch));
        internet.time.passSeconds(2);
    }
}
