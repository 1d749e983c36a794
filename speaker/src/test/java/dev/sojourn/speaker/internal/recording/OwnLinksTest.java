package dev.sojourn.speaker.internal.recording;

import static dev.sojourn.rsvp.internal.metrics.Direction.UPSTREAM;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.igp.internal.te.IgpId;
import dev.sojourn.igp.internal.te.LinkAttributes;
import dev.sojourn.igp.internal.te.LinkEnd;
import dev.sojourn.igp.internal.te.LocalLink;
import dev.sojourn.igp.internal.te.NodeId;
import dev.sojourn.igp.internal.te.Source;
import dev.sojourn.igp.internal.te.TeDatabase;
import dev.sojourn.igp.internal.te.TeLink;
import dev.sojourn.igp.internal.te.TeNode;
import dev.sojourn.rsvp.internal.metrics.Metric;
import dev.sojourn.rsvp.internal.metrics.Reading;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OwnLinksTest {
    private static final Link LINK =
            new Link(2, "eth0", true, 1500, MacAddress.ZERO, List.of(new IpPrefix(Ipv4Address.parse("10.0.1.1"), 24)));

    private static Ipv4Address id(int router) {
        return Ipv4Address.parse("192.0.2." + router);
    }

    private static TeNode router(int self, int peer, LinkAttributes.Builder attributes) {
        NodeId.Router node = new NodeId.Router(id(self));
        LinkEnd end = LinkEnd.of(Ipv4Address.parse("10.0.1." + self));
        TeLink link = new TeLink(node, new NodeId.Router(id(peer)), end, LinkEnd.UNKNOWN, attributes.build());
        return new TeNode(node, IgpId.ospfRouter(id(self)), List.of(), false, List.of(link));
    }

    /** What router 1 reads of its link. The far end advertises other values for its own direction. */
    private static List<Reading> read(LinkAttributes.Builder configured, LinkAttributes.Builder advertised) {
        TeDatabase database = new TeDatabase(id(1));
        database.setLocalLinks(List.of(new LocalLink(LINK, configured.build())));
        database.replace(
                Source.OSPF,
                List.of(
                        router(1, 2, advertised),
                        router(
                                2,
                                1,
                                LinkAttributes.builder()
                                        .teMetric(99)
                                        .delayUs(99)
                                        .delayVariationUs(99))));
        OwnLinks links = OwnLinks.of(database.localLinks(), database.topology());
        return Stream.of(Metric.values())
                .flatMap(metric -> links.read(metric, LINK, UPSTREAM).stream())
                .toList();
    }

    @Test
    void theConfigurationComesFirstAndTheTeDatabaseFillsIn() {
        assertThat(read(
                        LinkAttributes.builder().teMetric(5),
                        LinkAttributes.builder()
                                .teMetric(10)
                                .delayUs(250)
                                .delayAnomalous(true)
                                .delayVariationUs(20)))
                .containsExactly(
                        new Reading(Metric.COST, UPSTREAM, 5, false),
                        new Reading(Metric.DELAY, UPSTREAM, 250, true),
                        new Reading(Metric.DELAY_VARIATION, UPSTREAM, 20, false));
    }

    @Test
    void theIgpMetricStandsInForACostButNoValueIsMadeUp() {
        assertThat(read(LinkAttributes.builder(), LinkAttributes.builder().igpMetric(7)))
                .containsExactly(new Reading(Metric.COST, UPSTREAM, 7, false));
        assertThat(read(LinkAttributes.builder(), LinkAttributes.builder())).isEmpty();
    }
}
