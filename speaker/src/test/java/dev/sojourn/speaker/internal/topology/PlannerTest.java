package dev.sojourn.speaker.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Ticker;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.path.PathFinder;
import dev.sojourn.igp.internal.te.Source;
import dev.sojourn.igp.internal.te.TeDatabase;
import dev.sojourn.igp.internal.te.TopologyLink;
import dev.sojourn.rsvp.internal.engine.config.Hop;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.engine.route.PathComputer;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.speaker.internal.config.LspReader;
import dev.sojourn.speaker.internal.document.Document;
import dev.sojourn.speaker.internal.document.DocumentException;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a topology file and an LSP's keys to the hops that the engine is given. */
class PlannerTest {
    private static final String SQUARE = """
            links:
              - {from: 192.0.2.1, to: 192.0.2.2, local-address: 10.0.1.1, remote-address: 10.0.1.2, te-metric: 1, delay: 9ms}
              - {from: 192.0.2.2, to: 192.0.2.4, local-address: 10.0.2.1, remote-address: 10.0.2.2, te-metric: 1, delay: 9ms,
                 bandwidth: 10M, admin-groups: 0x4}
              - {from: 192.0.2.1, to: 192.0.2.3, local-address: 10.0.3.1, remote-address: 10.0.3.2, te-metric: 5, delay: 1ms,
                 rtm: two-step}
              - {from: 192.0.2.3, to: 192.0.2.4, local-address: 10.0.4.1, remote-address: 10.0.4.2, te-metric: 5, delay: 1ms,
                 rtm: one-step}
            """;
    private static final String VIA_TWO = "[10.0.1.2, 10.0.2.2]";
    private static final String VIA_THREE = "[10.0.3.2, 10.0.4.2]";

    @TempDir
    Path folder;

    private final TeDatabase database = new TeDatabase(Ipv4Address.parse("192.0.2.1"));
    private final Set<Source> sources = new HashSet<>(Set.of(Source.STATIC));
    private long nowNs;
    private final Planner planner = new Planner(new PathFinder(database.topology()), () -> sources, new Ticker() {
        @Override
        public long read() {
            return nowNs;
        }
    });

    @BeforeEach
    void learnTheSquare() throws IOException {
        learn(SQUARE);
    }

    private void learn(String yaml) throws IOException {
        database.replace(Source.STATIC, TopologyFile.read(Files.writeString(folder.resolve("topology.yaml"), yaml)));
        planner.update(new PathFinder(database.topology()));
    }

    private static LspDefinition lsp(String keys) {
        return Document.parse("lsp", "{name: x, " + keys + "}", new LspReader(List.of(new TopologyFeature()))::read);
    }

    private static List<Hop> hops(String list) {
        return Stream.of(list.replaceAll("[\\[\\]]", "").split(", "))
                .filter(hop -> !hop.isEmpty())
                .map(Hop::parse)
                .toList();
    }

    private String route(String keys, String current) {
        return switch (planner.compute(lsp(keys), hops(current))) {
            case PathComputer.Route(List<Hop> hops) -> hops.toString();
            case PathComputer.Refused(String reason) -> reason;
        };
    }

    private String route(String keys) {
        return route(keys, "");
    }

    private void fail(String route, String node, RsvpError error) {
        planner.failed(lsp("to: 192.0.2.4"), hops(route), new ErrorSpec(IpAddress.parse(node), 0, error));
    }

    @Test
    void eachKeyOfAnLspShapesItsPath() {
        assertThat(route("to: 192.0.2.4")).isEqualTo(VIA_TWO);
        assertThat(List.of("rtm: true", "metric: delay", "bandwidth: 11M", "exclude-any: 4", "exclude: 192.0.2.2"))
                .allSatisfy(key -> assertThat(route("to: 192.0.2.4, " + key)).isEqualTo(VIA_THREE));
        assertThat(route("to: 192.0.2.4, rtm: true, exclude: 192.0.2.3")).isEqualTo(VIA_TWO);
        assertThat(route("to: 192.0.2.4, rtm: true, require-rtm: true, exclude: 192.0.2.3"))
                .endsWith("has RTM at every node");
    }

    @Test
    void keysThatWouldBeIgnoredAreRefused() {
        assertThatThrownBy(() -> lsp("to: 192.0.2.4, via: 10.0.1.2, metric: delay"))
                .hasMessageContaining("remove them or via");
        assertThatThrownBy(() -> lsp("to: 192.0.2.4, require-rtm: true")).hasMessageContaining("add rtm");
        sources.clear();
        assertThat(route("to: 192.0.2.4, exclude: 192.0.2.2")).contains("need a topology");
    }

    @Test
    void withAnIgpAnEgressMustAdvertiseRtm() {
        assertThat(route("to: 192.0.2.2, rtm: true")).isEqualTo("[10.0.1.2]");

        sources.add(Source.OSPF);
        assertThat(route("to: 192.0.2.2, rtm: true")).startsWith("egress 192.0.2.2 advertises no RTM");
        assertThat(route("to: 10.0.1.2, rtm: true, via: 10.0.1.2")).startsWith("egress 10.0.1.2 advertises no RTM");
        assertThat(route("to: 192.0.2.9, rtm: true")).contains("not in the TE database");
        assertThat(route("to: 192.0.2.4, rtm: true, via: 10.0.1.2")).isEqualTo("[10.0.1.2]");
    }

    @Test
    void routingLeadsToAnUnknownEgressButNeverMovesAnLspThatIsUp() {
        assertThat(route("to: 192.0.2.9")).isEqualTo("[]");
        assertThat(route("to: 192.0.2.9", VIA_TWO)).isEqualTo("192.0.2.9 is not in the TE database");
    }

    @Test
    void justAfterAStartTheIgpIsGivenTimeToTellOfTheEgress() {
        sources.add(Source.OSPF);
        assertThat(route("to: 192.0.2.9")).isEqualTo("waiting for the IGP's topology");

        nowNs += Planner.LEARNING.toNanos();
        assertThat(route("to: 192.0.2.9")).isEqualTo("[]");
    }

    @Test
    void theExampleFileGivesRoutesInBothFamilies() throws IOException {
        learn(Files.readString(Checkout.file("examples/topology.yaml")));

        assertThat(route("to: 192.0.2.3, rtm: true, require-rtm: true")).isEqualTo(VIA_TWO);
        assertThat(route("to: '2001:db8::3'")).isEqualTo("[2001:db8:1::2, 2001:db8:2::2]");
    }

    @Test
    void theDocsQuoteTheFilesThatAreTested() throws IOException {
        assertThat(Checkout.file("docs/paths.md"))
                .content()
                .contains(Files.readString(Checkout.file("examples/topology.yaml")));
        for (String file : List.of("ospf/a.conf", "ospf/a.yaml", "isis/a.conf", "isis/a.yaml")) {
            assertThat(Checkout.file("docs/frr.md"))
                    .content()
                    .contains(Files.readString(Checkout.file("examples/" + file)));
        }
    }

    @Test
    void anLspStaysOnAPathOfEqualCost() throws IOException {
        learn(SQUARE.replace("te-metric: 5", "te-metric: 1"));

        assertThat(route("to: 192.0.2.4", VIA_TWO)).isEqualTo(VIA_TWO);
        assertThat(route("to: 192.0.2.4", VIA_THREE)).isEqualTo(VIA_THREE);
    }

    @Test
    void aLinkNamedByAPathErrIsAvoidedForAMinuteAndByThatLspAlone() {
        fail(VIA_TWO, "192.0.2.2", RsvpError.RRO_TOO_LARGE);
        assertThat(route("to: 192.0.2.4")).isEqualTo(VIA_TWO);

        fail(VIA_TWO, "10.0.2.1", RsvpError.BANDWIDTH_UNAVAILABLE);
        assertThat(route("to: 192.0.2.4")).isEqualTo(VIA_THREE);
        assertThat(route("to: 192.0.2.4, bandwidth: 1M")).isEqualTo(VIA_TWO);

        nowNs += Planner.AVOIDANCE.toNanos();
        assertThat(route("to: 192.0.2.4")).isEqualTo(VIA_TWO);
    }

    @Test
    void theEndOfAnAvoidanceIsReportedOnceSoThatTheLspCanReturn() {
        fail(VIA_TWO, "10.0.2.1", RsvpError.BANDWIDTH_UNAVAILABLE);
        assertThat(planner.pollAvoidanceEnded()).isFalse();
        nowNs += Planner.AVOIDANCE.toNanos();
        assertThat(planner.pollAvoidanceEnded()).isTrue();
        assertThat(route("to: 192.0.2.4", VIA_THREE)).isEqualTo(VIA_TWO);
        assertThat(planner.pollAvoidanceEnded()).isFalse();
    }

    @Test
    void aFailedLinkIsUsedAgainOnceTheIgpHasSeenItGoAndReturn() throws IOException {
        fail(VIA_TWO, "192.0.2.2", RsvpError.NO_ROUTE);
        learn(SQUARE.replace("bandwidth: 10M", "one-way: true"));
        learn(SQUARE);

        assertThat(route("to: 192.0.2.4")).isEqualTo(VIA_TWO);
    }

    @Test
    void whenEveryPathHasFailedAllAreTriedAgain() {
        fail(VIA_TWO, "10.0.2.1", RsvpError.BANDWIDTH_UNAVAILABLE);
        fail(VIA_THREE, "10.0.3.1", RsvpError.BANDWIDTH_UNAVAILABLE);

        assertThat(route("to: 192.0.2.4", VIA_THREE)).endsWith("avoids the links that have just failed");
        assertThat(route("to: 192.0.2.4")).isEqualTo(VIA_TWO);
    }

    @Test
    void aHopIsAnAddressOfTheRightFamilyOrAnUnnumberedLinkOrARouterId() throws IOException {
        learn("""
                routers: [{id: 192.0.2.3, addresses: "2001:db8::3"}]
                links:
                  - {from: 192.0.2.1, to: 192.0.2.2, local-interface-id: 7, remote-interface-id: 8}
                  - {from: 192.0.2.2, to: 192.0.2.3, remote-address: [10.0.2.2, "2001:db8:2::2"]}
                  - {from: 192.0.2.3, to: 192.0.2.4}
                """);

        assertThat(route("to: 192.0.2.4")).isEqualTo("[unnumbered 192.0.2.1 7, 10.0.2.2, 192.0.2.4]");
        assertThat(route("to: '2001:db8::3'")).isEqualTo("[unnumbered 192.0.2.1 7, 2001:db8:2::2]");
    }

    @Test
    void anEntryForTheWayBackReplacesTheMirroredOne() throws IOException {
        learn(SQUARE + "  - {from: 192.0.2.4, to: 192.0.2.3, local-address: 10.0.4.2}\n");

        assertThat(database.topology().links()).hasSize(8).allMatch(TopologyLink::isUsable);
        assertThat(route("to: 192.0.2.4, rtm: true, require-rtm: true")).endsWith("has RTM at every node");
    }

    @Test
    void aMistakeInTheFileIsNamedWithItsLine() {
        assertThatThrownBy(() ->
                        learn("links:\n  - {from: 192.0.2.1, to: 192.0.2.2}\n  - {from: 192.0.2.1, to: 192.0.2.2}"))
                .isInstanceOf(DocumentException.class)
                .hasMessageContainingAll("topology.yaml:3", "listed twice");
    }

    @Test
    void theViewSaysWhyALinkIsLeftOut() throws IOException {
        learn(SQUARE.replace("bandwidth: 10M", "one-way: true"));
        JsonNode view = TopologyView.of(database);

        assertThat(view.path("links")).hasSize(6);
        assertThat(Json.compact(view.path("links").path(1))).isEqualTo(Json.compact(Json.parse("""
                {"from": "192.0.2.1", "to": "192.0.2.3", "local-address": "10.0.3.1", "remote-address": "10.0.3.2",
                 "te-metric": 5, "delay-us": 1000, "rtm": ["two-step"], "source": "static"}""")));
        assertThat(view.path("left-out")).singleElement().satisfies(link -> {
            assertThat(link.path("local-address").asText()).isEqualTo("10.0.2.1");
            assertThat(link.path("reason").asText()).isEqualTo("the far end does not report it");
        });
    }
}
