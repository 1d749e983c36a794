package dev.sojourn.igp.internal.te;

import static dev.sojourn.igp.internal.te.Sketch.address;
import static dev.sojourn.igp.internal.te.Sketch.cost;
import static dev.sojourn.igp.internal.te.Sketch.id;
import static dev.sojourn.igp.internal.te.Sketch.local;
import static dev.sojourn.igp.internal.te.Sketch.router;
import static dev.sojourn.igp.internal.te.Sketch.rtm;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.igp.internal.te.TopologyLink.Status;
import dev.sojourn.testing.Hex;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class TeDatabaseTest {

    private static TopologyLink at(TeDatabase database, int link, int router) {
        return database.topology().linkAt(address(link, router)).orElseThrow();
    }

    @Test
    void aLinkIsUsedOnlyIfBothEndsReportItAndItsRouterIsReachable() {
        TeDatabase database = new Sketch()
                .link(1, 2, cost(1))
                .oneWay(2, 3, cost(1))
                .link(3, 4, cost(1))
                .database();

        assertThat(at(database, 1, 2).status()).isEqualTo(Status.USABLE);
        assertThat(at(database, 2, 2).status()).isEqualTo(Status.ONE_WAY);
        assertThat(at(database, 3, 3).status()).isEqualTo(Status.UNREACHABLE);
    }

    @Test
    void parallelLinksArePairedByAddress() {
        TeDatabase database = new Sketch()
                .link(1, 2, cost(1))
                .link(1, 2, cost(2))
                .oneWay(1, 2, cost(3))
                .database();

        assertThat(at(database, 1, 1).farEnd()).isEqualTo(LinkEnd.of(address(1, 2)));
        assertThat(at(database, 2, 1).farEnd()).isEqualTo(LinkEnd.of(address(2, 2)));
        assertThat(at(database, 3, 1).status()).isEqualTo(Status.ONE_WAY);
    }

    @Test
    void theIgpOutranksTheStaticFileWhichFillsItsGaps() {
        TeDatabase database = new Sketch().link(1, 2, rtm(5).delayUs(250)).database();
        database.replace(Source.OSPF, new Sketch().link(1, 2, cost(10)).nodes());

        assertThat(database.topology().links()).hasSize(2);
        assertThat(at(database, 1, 2).source()).isEqualTo(Source.OSPF);
        assertThat(at(database, 1, 2).link().attributes())
                .isEqualTo(rtm(10).delayUs(250).build());

        database.remove(Source.OSPF);
        assertThat(at(database, 1, 2).link().attributes().cost()).isEqualTo(5);
    }

    @Test
    void theTwoEndsOfALinkMayComeFromDifferentSources() {
        List<TeNode> ends = new Sketch().link(1, 2, cost(1)).nodes();
        TeDatabase database = new TeDatabase(id(1));
        database.replace(Source.OSPF, ends.subList(0, 1));
        database.replace(Source.BGP_LS, ends.subList(1, 2));

        assertThat(database.topology().links()).hasSize(2).allMatch(TopologyLink::isUsable);
    }

    @Test
    void theRoutersOwnConfigurationOutranksWhatIsAdvertisedOfIt() {
        TeDatabase database = new Sketch()
                .link(1, 2, rtm(7))
                .link(1, 3, cost(1))
                .link(1, 4, cost(1))
                .database();
        database.setLocalLinks(List.of(local(1, true, cost(9).delayUs(40)), local(2, false, cost(1))));

        assertThat(at(database, 1, 1).link().attributes())
                .isEqualTo(cost(7).delayUs(40).build());
        assertThat(at(database, 2, 1).status()).isEqualTo(Status.DOWN);
        assertThat(at(database, 3, 1).status()).isEqualTo(Status.NOT_CONFIGURED);
    }

    @Test
    void anAddressThatTwoReachableRoutersClaimHasNoOwner() {
        TeDatabase database =
                new Sketch().link(1, 2, cost(1)).link(1, 3, cost(1)).database();
        IpAddress anycast = IpAddress.parse("198.51.100.1");
        database.replace(Source.OSPF, List.of(claim(2, anycast), claim(9, anycast)));
        assertThat(database.topology().owner(anycast)).contains(id(2));

        database.replace(Source.OSPF, List.of(claim(2, anycast), claim(3, anycast)));
        assertThat(database.topology().owner(anycast)).isEmpty();
        assertThat(database.topology().owner(address(2, 3))).contains(id(3));
    }

    private static TeNode claim(int router, IpAddress address) {
        return new TeNode(router(router), IgpId.ospfRouter(id(router)), List.of(address), false, List.of());
    }

    @Test
    void listenersHearOnlyOfChanges() {
        TeDatabase database = new Sketch().link(1, 2, cost(1)).database();
        AtomicInteger calls = new AtomicInteger();
        database.addListener(calls::incrementAndGet);

        database.replace(Source.STATIC, new Sketch().link(1, 2, cost(1)).nodes());
        assertThat(calls).hasValue(0);
        database.replace(Source.STATIC, new Sketch().link(1, 2, cost(2)).nodes());
        assertThat(calls).hasValue(1);
    }

    @Test
    void theRtmBitsAreTheTopThreeOfTheFirstOctet() {
        assertThat(RtmCapability.TWO_STEP.octet()).isEqualTo(0x40);
        assertThat(RtmCapability.ONE_AND_TWO_STEP.octet()).isEqualTo(0x60);
        assertThat(RtmCapability.decode(Hex.buffer("df ff"))).isEqualTo(RtmCapability.TWO_STEP);
        assertThat(RtmCapability.decode(Hex.buffer("60 00 00 00"))).isEqualTo(RtmCapability.ONE_AND_TWO_STEP);
        assertThat(RtmCapability.decode(Hex.buffer("03"))).isEqualTo(RtmCapability.NONE);
        assertThat(RtmCapability.decode(Hex.buffer(""))).isEqualTo(RtmCapability.NONE);
    }
}
