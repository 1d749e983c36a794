package dev.sojourn.rtm.internal.timing;

import static dev.sojourn.rtm.internal.timing.Chain.EAST_END;
import static dev.sojourn.rtm.internal.timing.Chain.WEST_END;
import static dev.sojourn.rtm.internal.timing.FakeHost.EAST;
import static dev.sojourn.rtm.internal.timing.FakeHost.WEST;
import static dev.sojourn.rtm.internal.timing.RtmMode.TWO_STEP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Several clocks, domains and pairs on one node. */
class SharingTest {
    private static final long USUAL_NS = 606_000;
    private static final long EXTRA_NS = 50_000;

    private final Chain chain = new Chain(TWO_STEP, TWO_STEP, TWO_STEP);

    @AfterEach
    void close() {
        chain.close();
    }

    /** The offsets are those of majorSdoId, domainNumber, clockIdentity, portNumber and sequenceId. */
    @ParameterizedTest
    @ValueSource(ints = {0, 4, 27, 29, 30})
    void syncsThatDifferInOneFieldKeepTheirOwnResidence(int offset) {
        chain.fromMaster(Ptp.sync(1).ethernet());
        slowly(Ptp.sync(1).octet(offset, 0x10).ethernet());

        chain.fromMaster(
                Ptp.followUp(1).octet(offset, offset == 0 ? 0x18 : 0x10).ethernet(),
                Ptp.followUp(1).ethernet());

        assertThat(chain.atSlave)
                .map(Transport.ETHERNET::correctionNs)
                .containsExactly(0L, 0L, USUAL_NS + EXTRA_NS, USUAL_NS);
    }

    @Test
    void vlansKeepTheirOwnResidence() {
        chain.fromMaster(Ptp.sync(1).ethernet());
        slowly(Ptp.sync(1).over(Transport.VLAN));

        chain.fromMaster(Ptp.followUp(1).over(Transport.VLAN));

        assertThat(Transport.VLAN.correctionNs(chain.atSlave.getLast())).isEqualTo(USUAL_NS + EXTRA_NS);
    }

    @Test
    void unicastSlavesKeepTheirOwnResidence() {
        chain.fromMaster(Ptp.sync(1).udp("10.0.1.1", "10.0.6.2"));
        slowly(Ptp.sync(1).udp("10.0.1.1", "10.0.6.3"));

        chain.fromMaster(
                Ptp.followUp(1).udp("10.0.1.1", "10.0.6.3"), Ptp.followUp(1).udp("10.0.1.1", "10.0.6.2"));

        assertThat(chain.atSlave)
                .map(Transport.IPV4::correctionNs)
                .containsExactly(0L, 0L, USUAL_NS + EXTRA_NS, USUAL_NS);
    }

    @Test
    void unicastMastersKeepTheirOwnResidence() {
        chain.fromSlave(Ptp.delayReq(1).udp("10.0.6.2", "10.0.1.1"));
        chain.host(2).receive(EAST, Ptp.delayReq(1).udp("10.0.6.2", "10.0.1.2"), chain.host(2).nowNs - 3000 - EXTRA_NS);
        chain.run();

        chain.fromMaster(
                Ptp.delayResp(1).udp("10.0.1.2", "10.0.6.2"), Ptp.delayResp(1).udp("10.0.1.99", "10.0.6.2"));

        assertThat(chain.atSlave).map(Transport.IPV4::correctionNs).containsExactly(USUAL_NS + EXTRA_NS, USUAL_NS);
    }

    @Test
    void madeFollowUpsOfTwoDomainsAreMatchedInOrder() {
        chain.arrive(0, WEST, Ptp.oneStepSync(1).ethernet());
        slowly(Ptp.oneStepSync(1).domain(1).ethernet());

        assertThat(chain.atSlave)
                .contains(
                        Ptp.followUp(1).correctionNs(USUAL_NS).ethernet(),
                        Ptp.followUp(1)
                                .domain(1)
                                .correctionNs(USUAL_NS + EXTRA_NS)
                                .ethernet());
    }

    @Test
    void multicastEntersEveryPairAndUnicastTheOneWithTheLongestPrefix() {
        chain.addPair("narrow", 300);
        List<IpPrefix> narrow = List.of(IpPrefix.parse("10.0.7.0/24"), IpPrefix.parse("2001:db8:7::80/121"));
        chain.setClocks(
                List.of(Chain.clock("timing", EAST_END), Chain.clock("narrow", EAST_END, false, Set.of(), narrow)),
                List.of(Chain.clock("timing", WEST_END), Chain.clock("narrow", WEST_END)));

        chain.fromMaster(
                Ptp.general(0xB).ethernet(),
                Ptp.general(0xC).udp("10.0.1.1", "10.0.7.1"),
                Ptp.general(0xC).udp("2001:db8:1::1", "2001:db8:7::81"),
                Ptp.general(0xD).udp("10.0.1.1", "10.0.6.1"),
                Ptp.general(0xD).udp("2001:db8:1::1", "2001:db8:7::1"));

        assertThat(chain.state(1, new TunnelId("narrow", WEST_END, EAST_END)).messages())
                .containsAllEntriesOf(
                        Map.of(MessageKind.ANNOUNCE, 1L, MessageKind.SIGNALING, 2L, MessageKind.MANAGEMENT, 0L));
        assertThat(chain.state(1, Chain.EASTWARD).messages())
                .containsAllEntriesOf(
                        Map.of(MessageKind.ANNOUNCE, 1L, MessageKind.SIGNALING, 0L, MessageKind.MANAGEMENT, 2L));
    }

    @Test
    void anLspFromAnotherRouterDoesNotReachTheClock() {
        chain.node(2)
                .put(
                        Chain.EASTWARD,
                        new TimingLsp(
                                new TunnelId("timing", IpAddress.parse("192.0.2.66"), EAST_END),
                                TWO_STEP,
                                new Label(102),
                                null));

        chain.fromMaster(Ptp.general(0xB).ethernet());

        assertThat(chain.atSlave).isEmpty();
        assertThat(chain.drops()).isEqualTo(Map.of(RtmCounter.NO_CLOCK_PORT, 1L));
    }

    @Test
    void anIngressUsesItsNewestLspAndFallsBackWhenThatGoes() {
        chain.node(0).put("second", new TimingLsp(Chain.EASTWARD, TWO_STEP, null, Chain.hop(EAST, 999)));
        chain.fromMaster(Ptp.general(0xB).ethernet());
        chain.node(0).remove("second");
        chain.fromMaster(Ptp.general(0xB).ethernet());

        assertThat(chain.labelled)
                .map(frame -> ByteBuffer.wrap(frame).getInt(14) >>> 12)
                .containsExactly(999, 101, 102);
    }

    /** The frame has waited longer than usual in the ingress. */
    private void slowly(byte[] frame) {
        chain.host(0).receive(WEST, frame, chain.host(0).nowNs - Chain.handOffNs(0) - EXTRA_NS);
        chain.run();
    }
}
