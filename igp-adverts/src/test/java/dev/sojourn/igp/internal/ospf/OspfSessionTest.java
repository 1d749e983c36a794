package dev.sojourn.igp.internal.ospf;

import static dev.sojourn.igp.internal.ospf.Lsas.delete;
import static dev.sojourn.igp.internal.ospf.Lsas.extendedLink;
import static dev.sojourn.igp.internal.ospf.Lsas.lsa;
import static dev.sojourn.igp.internal.ospf.Lsas.message;
import static dev.sojourn.igp.internal.ospf.Lsas.pointToPoint;
import static dev.sojourn.igp.internal.ospf.Lsas.router;
import static dev.sojourn.igp.internal.ospf.Lsas.update;
import static dev.sojourn.igp.internal.te.Sketch.address;
import static dev.sojourn.igp.internal.te.Sketch.cost;
import static dev.sojourn.igp.internal.te.Sketch.id;
import static dev.sojourn.igp.internal.te.Sketch.local;
import static dev.sojourn.igp.internal.te.Sketch.rtm;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.ospf.lsa.LsaHeader;
import dev.sojourn.igp.internal.te.LocalLink;
import dev.sojourn.igp.internal.te.RtmCapability;
import dev.sojourn.igp.internal.te.Sketch;
import dev.sojourn.igp.internal.te.Source;
import dev.sojourn.igp.internal.te.TeDatabase;
import dev.sojourn.igp.internal.te.Topology;
import dev.sojourn.igp.internal.te.TopologyLink;
import dev.sojourn.testing.Hex;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Plays ospfd, in bytes, to the session of router 1. */
class OspfSessionTest implements OspfSession.Host {
    private static final String ONE = router(1, pointToPoint(1, 1, 2));
    private static final String TWO = router(2, pointToPoint(1, 2, 1));

    private final Counters<OspfCounter> counters = new Counters<>(OspfCounter.class);
    private final OspfSession session = new OspfSession(200, counters, this);
    private final TeDatabase database = new TeDatabase(id(1));
    private final Deque<ApiFrame> requests = new ArrayDeque<>();
    private final List<String> aborts = new ArrayList<>();
    private boolean running = true;
    private long nowNs;

    @Override
    public void send(ApiFrame request) {
        requests.add(request);
    }

    @Override
    public boolean isOspfRunning() {
        return running;
    }

    @Override
    public List<LocalLink> localLinks() {
        return database.localLinks();
    }

    @Override
    public void learned(Ipv4Address ospfRouterId, List<Lsa> lsas) {
        database.replace(Source.OSPF, TopologyReader.read(lsas, ospfRouterId, id(1)));
    }

    @Override
    public void abort(String reason) {
        aborts.add(reason);
    }

    private void hear(String... messages) {
        for (String message : messages) {
            session.receive(ApiFrame.read(Hex.buffer(message)), nowNs);
        }
        session.tick(nowNs);
    }

    private void pass(long ns) {
        nowNs += ns;
        session.tick(nowNs);
    }

    /** Checks the next request byte for byte, and answers it. */
    private int answer(int type, String body, int code) {
        ApiFrame request = requests.remove();
        assertThat(ByteBufUtil.getBytes(request.encode()))
                .asHexString()
                .isEqualToIgnoringCase(message(type, request.sequence(), body).replace(" ", ""));
        hear(message(10, request.sequence(), "%02x000000".formatted((byte) code)));
        return request.sequence();
    }

    private void connect(int answerToTypeEight, String... messages) {
        pass(0);
        answer(3, "0203 02 00", 0);
        answer(4, "0203 02 00", 0);
        hear(messages);
        assertThat(database.topology().nodes())
                .as("nothing shows before the database is whole")
                .isEmpty();
        hear(message(20, answer(19, "00000000", 0), "c0000201"));
        answer(1, "0a 08 0000", answerToTypeEight);
    }

    private void connectToTwoRouters() {
        connect(0, update(0, ONE), update(0, TWO));
    }

    private void answerOriginate(int area, String id, String body, int code) {
        answer(5, "00000000 %08x 0000000a %s 00000000 00000000 0000002c %s".formatted(area, id, body), code);
    }

    private void answerOriginate(String id, String rtm, int code) {
        answerOriginate(0, id, Lsas.extendedLinkBody(1, 1, 2, rtm), code);
    }

    private TopologyLink at(int link, int router) {
        return database.topology().linkAt(address(link, router)).orElseThrow();
    }

    @Test
    void asksNothingOfAnOspfdWithoutAnInstance() {
        running = false;
        pass(TimeUnit.HOURS.toNanos(1));
        assertThat(requests).isEmpty();
        assertThat(session.status()).contains("waiting for 'router ospf'");

        running = true;
        connectToTwoRouters();
        assertThat(at(1, 1).isUsable()).isTrue();
    }

    @Test
    void theAdvertisementFollowsTheConfiguration() {
        database.setLocalLinks(List.of(local(1, true, rtm(1))));
        connectToTwoRouters();
        answerOriginate("08000001", "40", 0);
        hear(update(0, extendedLink("08000001", 1, 1, 2, "40")));
        pass(10 * Advertiser.RETRY_NS);
        assertThat(requests).isEmpty();

        database.setLocalLinks(List.of(local(1, true, cost(1).rtm(RtmCapability.ONE_AND_TWO_STEP))));
        pass(0);
        answerOriginate("08000001", "60", 0);

        database.setLocalLinks(List.of(local(1, true, cost(1))));
        pass(0);
        answer(6, "00000000 0a 08 0000 00000001", 0);
        pass(10 * Advertiser.RETRY_NS);
        assertThat(requests).isEmpty();
        assertThat(counters.get(OspfCounter.LSAS_WITHDRAWN)).isEqualTo(1);
    }

    @Test
    void theAdvertisementFollowsTheAdjacency() {
        database.setLocalLinks(List.of(local(1, true, rtm(1))));
        connect(0, update(0, router(1)));
        assertThat(requests).isEmpty();

        hear(update(0, ONE));
        answerOriginate("08000001", "40", 0);
        hear(update(0, router(1)));
        answer(6, "00000000 0a 08 0000 00000001", 0);
    }

    @Test
    void broadcastAndUnnumberedLinksAreAdvertisedInTheirOwnAreas() {
        database.setLocalLinks(List.of(local(1, true, rtm(1)), local(2, true, rtm(1))));
        connect(
                0,
                update(0, router(1, "0a000109 0a000101 0200000a")),
                update(7, router(1, "c0000203 00000066 0100000a")));

        answerOriginate(0, "08000001", "0001 0014 02000000 0a000109 0a000101 0005 0001 40000000", 0);
        answerOriginate(7, "08000002", "0001 0014 01000000 c0000203 00000066 0005 0001 40000000", 0);
    }

    @Test
    void aRefusedOrFlushedAdvertisementIsMadeAgain() {
        database.setLocalLinks(List.of(local(1, true, rtm(1))));
        connectToTwoRouters();
        answerOriginate("08000001", "40", -7);
        assertThat(requests).isEmpty();
        pass(Advertiser.RETRY_NS);
        answerOriginate("08000001", "40", 0);

        String own = extendedLink("08000001", 1, 1, 2, "40");
        hear(update(0, own), delete(own));
        pass(Advertiser.RETRY_NS);
        answerOriginate("08000001", "40", 0);
    }

    @Test
    void anAdvertisementLeftFromAnEarlierLifeIsWithdrawn() {
        connect(0, update(0, ONE), update(0, extendedLink("08000005", 1, 1, 2, "40")));

        answer(6, "00000000 0a 08 0000 00000005", 0);
        assertThat(requests).isEmpty();
    }

    @Test
    void fallsBackToThePrivateTypeAndSaysSo() {
        database.setLocalLinks(List.of(local(1, true, rtm(1))));
        connect(-5, update(0, ONE));
        answer(1, "0a c8 0000", 0);

        answerOriginate("c8000001", "40", 0);
        assertThat(session.status()).contains("refuses opaque type 8", "private-use opaque type 200", "-M sojourn");
    }

    @Test
    void keepsLearningAndAskingWhenBothTypesAreRefused() {
        connect(-5, update(0, ONE), update(0, TWO));
        answer(1, "0a c8 0000", -5);
        assertThat(session.status()).contains("RTM is not advertised");
        assertThat(at(1, 2).isUsable()).isTrue();

        pass(OspfSession.CLAIM_RETRY_NS);
        answer(1, "0a 08 0000", 0);
        assertThat(session.status()).contains("advertising in opaque type 8");
    }

    @Test
    void aChangeThatComesAsADeletionAndAnUpdateLeavesNoGap() {
        connectToTwoRouters();
        Topology before = database.topology();

        hear(delete(TWO));
        hear(update(0, TWO));
        pass(LinkStateDatabase.DELETION_DELAY_NS);
        assertThat(database.topology()).isSameAs(before);

        hear(delete(TWO));
        pass(LinkStateDatabase.DELETION_DELAY_NS);
        assertThat(at(1, 1).status()).isEqualTo(TopologyLink.Status.ONE_WAY);
    }

    @Test
    void anLsaOfMaxAgeIsNotUsed() {
        connect(0, update(0, ONE), update(0, TWO.replaceFirst("0001", "0e10")));

        assertThat(at(1, 1).status()).isEqualTo(TopologyLink.Status.ONE_WAY);
    }

    @Test
    void aMalformedLsaIsCountedAndHarmsNothingElse() {
        connectToTwoRouters();
        hear(
                update(0, extendedLink("08000001", 1, 2, 1, "40").replace("0005 0001", "0005 0009")),
                update(0, "0001 42"),
                message(12, 0, "00"),
                message(99, 0, ""),
                update(0, extendedLink("08000002", 1, 2, 1, "60")));

        assertThat(counters.get(OspfCounter.LSAS_MALFORMED)).isEqualTo(2);
        assertThat(counters.get(OspfCounter.MESSAGES_MALFORMED)).isEqualTo(1);
        assertThat(at(1, 2).link().attributes().rtm()).isEqualTo(RtmCapability.ONE_AND_TWO_STEP);
        assertThat(aborts).isEmpty();
    }

    @Test
    void aRouterLsaThatTheApiCutShortKeepsItsWholeLinks() {
        String[] links = IntStream.rangeClosed(1, 200)
                .mapToObj(link -> pointToPoint(link, 2, 1))
                .toArray(String[]::new);
        connect(0, update(0, ONE), update(0, router(2, links).replace(" ", "").substring(0, 2 * 1528)));

        assertThat(at(1, 2).isUsable()).isTrue();
        assertThat(database.reportedBy(Source.OSPF).getLast().links()).hasSize(125);
        assertThat(counters.get(OspfCounter.LSAS_TRUNCATED)).isEqualTo(1);
    }

    @Test
    void theLowestOpaqueIdSpeaksForALinkWithinEachType() {
        connectToTwoRouters();
        hear(update(0, extendedLink("08000009", 1, 2, 1, "60")), update(0, extendedLink("08000003", 1, 2, 1, "00")));
        assertThat(at(1, 2).link().attributes().rtm()).isEqualTo(RtmCapability.NONE);

        hear(update(0, extendedLink("c8000001", 1, 2, 1, "40")));
        assertThat(at(1, 2).link().attributes().rtm()).isEqualTo(RtmCapability.TWO_STEP);
    }

    @Test
    void aRouterGoesByItsTeRouterAddressAndOwnsItsLoopbacks() {
        String links = "0002 0020 0001 0001 01000000 0002 0004 c0000201 0003 0004 0a000102 0005 0004 00000021";
        connect(
                0,
                update(0, ONE),
                update(0, router(2, pointToPoint(1, 2, 1), "c6336407 ffffffff 03000000", "0a000101 ffffffff 0300000a")),
                update(0, lsa(10, "01000000", 2, "0001 0004 c0000216")),
                update(0, lsa(10, "01000001", 2, links)));

        assertThat(at(1, 1).link().to()).isEqualTo(Sketch.router(22));
        assertThat(at(1, 2).link().attributes())
                .isEqualTo(cost(33).igpMetric(10).build());
        assertThat(database.topology().owner(id(2))).contains(id(22));
        assertThat(database.topology().owner(IpAddress.parse("198.51.100.7"))).contains(id(22));
        assertThat(database.topology().owner(address(1, 1))).contains(id(1));
    }

    @Test
    void aBroadcastLinkNeedsItsRouterInTheNetworkLsa() {
        connect(
                0,
                update(0, router(1, "0a000102 0a000101 0200000a")),
                update(0, router(2, "0a000102 0a000102 0200000a")),
                update(0, router(3, "0a000102 0a000103 0200000a")),
                update(0, lsa(2, "0a000102", 2, "ffffff00 c0000202 c0000201")));

        assertThat(at(1, 2).isUsable()).isTrue();
        assertThat(at(1, 2).link().to()).hasToString("lan 192.0.2.2:10.0.1.2");
        assertThat(at(1, 3).status()).isEqualTo(TopologyLink.Status.ONE_WAY);
    }

    @Test
    void givesUpOnAnOspfdThatStopsAnswering() {
        pass(0);
        pass(OspfSession.REPLY_TIMEOUT_NS);

        assertThat(aborts).containsExactly("it stopped answering");
    }

    @Test
    void theDatabaseIsBounded() {
        LinkStateDatabase lsas = new LinkStateDatabase(200, counters);
        for (int i = 0; i <= LinkStateDatabase.MAX_LSAS; i++) {
            lsas.update(
                    Ipv4Address.ANY,
                    new LsaHeader(0, LsaHeader.NETWORK, new Ipv4Address(i), id(2), 24),
                    Unpooled.copyInt(0));
        }

        assertThat(lsas.size()).isEqualTo(LinkStateDatabase.MAX_LSAS);
        assertThat(counters.get(OspfCounter.LSAS_OVER_LIMIT)).isEqualTo(1);
    }
}
