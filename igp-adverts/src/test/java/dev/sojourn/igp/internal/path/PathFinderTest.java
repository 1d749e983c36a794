package dev.sojourn.igp.internal.path;

import static dev.sojourn.igp.internal.te.Sketch.address;
import static dev.sojourn.igp.internal.te.Sketch.cost;
import static dev.sojourn.igp.internal.te.Sketch.id;
import static dev.sojourn.igp.internal.te.Sketch.rtm;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.path.Constraints.Affinities;
import dev.sojourn.igp.internal.te.LinkAttributes;
import dev.sojourn.igp.internal.te.LinkEnd;
import dev.sojourn.igp.internal.te.NodeId;
import dev.sojourn.igp.internal.te.Sketch;
import dev.sojourn.igp.internal.te.Topology;
import dev.sojourn.igp.internal.te.TopologyLink;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PathFinderTest {
    private static final Constraints PLAIN = Constraints.NONE;
    private static final Constraints PREFER = PLAIN.withRtm(Constraints.Rtm.PREFERRED);
    private static final Constraints REQUIRE = PLAIN.withRtm(Constraints.Rtm.REQUIRED);

    private static PathResult find(Sketch sketch, int to, Constraints constraints, CurrentPath current) {
        return new PathFinder(sketch.database().topology()).find(id(to), constraints, current);
    }

    /** The routers after the first, or the reason for there being no path. */
    private static String route(Sketch sketch, int to, Constraints constraints) {
        return describe(find(sketch, to, constraints, CurrentPath.NONE));
    }

    private static String describe(PathResult result) {
        return switch (result) {
            case PathResult.None(String reason) -> reason;
            case PathResult.Found found ->
                found.links().stream()
                        .map(link -> link.link().to() instanceof NodeId.Router(Ipv4Address id)
                                ? "" + (id.bits() & 0xFF)
                                : "lan")
                        .collect(Collectors.joining(" "));
        };
    }

    /** Links 1 and 2 lead through router 2 to router 4; links 3 and 4, through router 3. */
    private static Sketch square(LinkAttributes.Builder viaTwo, LinkAttributes.Builder viaThree) {
        return new Sketch()
                .link(1, 2, viaTwo)
                .link(2, 4, viaTwo)
                .link(1, 3, viaThree)
                .link(3, 4, viaThree);
    }

    private static Constraints needing(String bandwidth, int priority) {
        return PLAIN.withBandwidth(Bandwidth.parse(bandwidth), priority);
    }

    @Test
    void theLeastTeMetricOrDelayWins() {
        Sketch sketch = square(cost(1).delayUs(900), cost(5).delayUs(100));

        assertThat(route(sketch, 4, PLAIN)).isEqualTo("2 4");
        assertThat(route(sketch, 4, PLAIN.withMetric(Constraints.Metric.DELAY))).isEqualTo("3 4");
    }

    @Test
    void aLinkOfUnknownDelayIsNotTakenForAFastOne() {
        Constraints fastest = PLAIN.withMetric(Constraints.Metric.DELAY);

        assertThat(route(square(cost(1), cost(5).delayUs(100)), 4, fastest)).isEqualTo("3 4");
        assertThat(route(square(cost(1), cost(5)), 4, fastest))
                .isEqualTo("no path to 192.0.2.4 advertises a delay on every link");
    }

    @Test
    void bandwidthMustBeFreeAtTheSetUpPriority() {
        List<Bandwidth> unreserved = Stream.of("9M", "9M", "9M", "9M", "1M", "1M", "1M", "1M")
                .map(Bandwidth::parse)
                .toList();
        Sketch sketch = square(cost(1).unreserved(unreserved), cost(5).reservable(Bandwidth.parse("5M")));

        assertThat(route(sketch, 4, needing("5M", 3))).isEqualTo("2 4");
        assertThat(route(sketch, 4, needing("5M", 4))).isEqualTo("3 4");
        assertThat(route(sketch, 4, needing("6M", 4))).isEqualTo("no path to 192.0.2.4 has 6M free at priority 4");
    }

    @Test
    void aLinkFitsTheRateThatItsFloatStandsFor() {
        Bandwidth rate = Bandwidth.parse("100G");
        Bandwidth advertised = Bandwidth.ofBytesPerSecond(rate.bytesPerSecond());

        assertThat(advertised).isLessThan(rate);
        assertThat(route(new Sketch().link(1, 2, cost(1).reservable(advertised)), 2, needing("100G", 7)))
                .isEqualTo("2");
    }

    @Test
    void affinitiesTestTheAdministrativeGroups() {
        Sketch sketch = square(cost(1).adminGroups(0b011), cost(5).adminGroups(0b110));

        assertThat(route(sketch, 4, PLAIN.withAffinities(new Affinities(0b001, 0, 0))))
                .isEqualTo("3 4");
        assertThat(route(sketch, 4, PLAIN.withAffinities(new Affinities(0, 0b1100, 0))))
                .isEqualTo("3 4");
        assertThat(route(sketch, 4, PLAIN.withAffinities(new Affinities(0, 0, 0b110))))
                .isEqualTo("3 4");
        assertThat(route(sketch, 4, PLAIN.withAffinities(new Affinities(0, 0, 0b101))))
                .endsWith("meets the affinities");
    }

    @Test
    void aRouterIdExcludesTheRouterAndAnInterfaceAddressItsLink() {
        Sketch sketch = square(cost(1), cost(5)).link(2, 3, cost(1));

        assertThat(route(sketch, 4, PLAIN.withExcluded(Set.of(id(2))))).isEqualTo("3 4");
        assertThat(route(sketch, 4, PLAIN.withExcluded(Set.of(address(2, 2))))).isEqualTo("2 3 4");
        assertThat(route(sketch, 4, PLAIN.withExcluded(Set.of(address(2, 4))))).isEqualTo("2 3 4");
        assertThat(route(sketch, 4, PLAIN.withExcluded(Set.of(id(2), id(3))))).endsWith("avoids the excluded hops");
    }

    @Test
    void theWayBackCountsOnlyForABidirectionalLsp() {
        Sketch sketch = new Sketch()
                .link(1, 2, cost(1), cost(1).reservable(Bandwidth.ZERO))
                .link(1, 3, cost(5))
                .link(3, 2, cost(5));

        assertThat(route(sketch, 2, needing("1M", 7))).isEqualTo("2");
        assertThat(route(sketch, 2, needing("1M", 7).withBidirectional(true))).isEqualTo("3 2");
    }

    @Test
    void fewerNodesWithoutRtmOutweighAnyMetric() {
        Sketch sketch = new Sketch()
                .link(1, 2, rtm(1), cost(1))
                .link(2, 4, rtm(1))
                .link(1, 3, rtm(0xFFFFFFFFL))
                .link(3, 4, rtm(0xFFFFFFFFL));

        assertThat(route(sketch, 4, PLAIN)).isEqualTo("2 4");
        assertThat(route(sketch, 4, PREFER)).isEqualTo("3 4");
    }

    @Test
    void rtmAtTheEndsOutweighsRtmInTransit() {
        Sketch sketch = new Sketch()
                .link(1, 4, rtm(1), cost(1))
                .link(1, 2, rtm(1), cost(1))
                .link(2, 3, cost(1))
                .link(3, 4, cost(1), rtm(1));

        assertThat(route(sketch, 4, PREFER)).isEqualTo("2 3 4");
        assertThat(route(sketch, 4, REQUIRE)).isEqualTo("no path to 192.0.2.4 has RTM at every node");
    }

    @Test
    void aBroadcastNetworkIsNoNodeButItsInterfacesCount() {
        Sketch sketch = new Sketch()
                .lan(Map.of(1, rtm(1).adminGroups(1), 2, cost(1).adminGroups(1), 3, rtm(1).adminGroups(1)))
                .link(2, 4, rtm(1).adminGroups(1))
                .link(3, 4, rtm(5).adminGroups(1));

        assertThat(route(sketch, 4, PLAIN.withAffinities(new Affinities(0, 1, 0))))
                .isEqualTo("lan 2 4");
        assertThat(route(sketch, 4, REQUIRE)).isEqualTo("lan 3 4");
    }

    @Test
    void anOverloadedRouterEndsPathsButCarriesNone() {
        Sketch sketch = square(cost(1), cost(5)).overload(2).overload(1);

        assertThat(route(sketch, 4, PLAIN)).isEqualTo("3 4");
        assertThat(route(sketch, 2, PLAIN)).isEqualTo("2");
    }

    @Test
    void anUnknownOrCutOffEgressIsNamed() {
        Sketch sketch = new Sketch().link(1, 2, cost(1)).oneWay(3, 2, cost(1));

        assertThat(route(sketch, 9, PLAIN)).isEqualTo("192.0.2.9 is not in the TE database");
        assertThat(route(sketch, 3, PLAIN)).isEqualTo("no chain of links that both ends report leads to 192.0.2.3");
    }

    private static List<LinkId> viaThree(Sketch sketch) {
        Topology topology = sketch.database().topology();
        return Stream.of(address(3, 1), address(4, 3))
                .map(end -> LinkId.of(topology.linkAt(end).orElseThrow()))
                .toList();
    }

    @Test
    void theCurrentPathWinsATieButNothingMore() {
        Sketch equal = square(cost(5), cost(5));
        CurrentPath current = new CurrentPath(viaThree(equal), Bandwidth.ZERO);

        assertThat(route(equal, 4, PLAIN)).isEqualTo("2 4");
        assertThat(describe(find(equal, 4, PLAIN, current))).isEqualTo("3 4");
        assertThat(describe(find(square(cost(4), cost(5)), 4, PLAIN, current))).isEqualTo("2 4");
    }

    @Test
    void anLspsOwnReservationDoesNotCountAgainstIt() {
        Sketch sketch = square(cost(5), cost(1).reservable(Bandwidth.parse("1M")));
        CurrentPath current = new CurrentPath(viaThree(sketch), Bandwidth.parse("9M"));

        assertThat(describe(find(sketch, 4, needing("10M", 7), current))).isEqualTo("3 4");
        assertThat(describe(find(sketch, 4, needing("11M", 7), current))).isEqualTo("2 4");
    }

    @Test
    void aFailedLinkIsAvoidedButNotItsParallel() {
        Sketch sketch = square(cost(5), cost(1)).link(3, 4, cost(2));
        PathResult result =
                find(sketch, 4, PLAIN.withAvoided(Set.of(viaThree(sketch).getLast())), CurrentPath.NONE);

        assertThat(((PathResult.Found) result).links().getLast().farEnd()).isEqualTo(LinkEnd.of(address(5, 4)));
    }

    @Test
    void agreesWithTryingEveryLoopFreePath() {
        SplittableRandom random = new SplittableRandom(8169);
        for (int round = 0; round < 500; round++) {
            Sketch sketch = new Sketch();
            for (int link = 0; link < 12; link++) {
                int a = link < 6 ? link + 1 : 1 + random.nextInt(7);
                int b = link < 6 ? link + 2 : 1 + (a + random.nextInt(6)) % 7;
                sketch.link(a, b, randomEnd(random, a), randomEnd(random, b));
            }
            PathResult.Found found = (PathResult.Found) find(sketch, 7, PREFER, CurrentPath.NONE);

            assertThat(found.links()).extracting(link -> link.link().to()).doesNotHaveDuplicates();
            assertThat(found.nodesWithoutRtm() * 1000L + found.metric())
                    .isEqualTo(exhaust(sketch.database().topology(), List.of(Sketch.router(1)), true));
        }
    }

    private static LinkAttributes.Builder randomEnd(SplittableRandom random, int router) {
        return router == 1 || router == 7 || random.nextBoolean() ? rtm(random.nextInt(4)) : cost(random.nextInt(4));
    }

    /** The least cost of going on to router 7, at 1,000 for each node without RTM. */
    private static long exhaust(Topology topology, List<NodeId> visited, boolean enteredWithRtm) {
        if (visited.getLast().equals(Sketch.router(7))) {
            return 0;
        }
        long least = Integer.MAX_VALUE;
        for (TopologyLink link : topology.linksFrom(visited.getLast())) {
            if (!visited.contains(link.link().to())) {
                LinkAttributes out = link.link().attributes();
                List<NodeId> further = Stream.concat(
                                visited.stream(), Stream.of(link.link().to()))
                        .toList();
                long rest = exhaust(
                        topology, further, link.reverse().attributes().rtm().isCapable());
                least = Math.min(
                        least, rest + out.cost() + (enteredWithRtm && out.rtm().isCapable() ? 0 : 1000));
            }
        }
        return least;
    }
}
