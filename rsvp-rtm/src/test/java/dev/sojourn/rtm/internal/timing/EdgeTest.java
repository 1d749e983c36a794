package dev.sojourn.rtm.internal.timing;

import static dev.sojourn.rtm.internal.timing.Chain.EASTWARD;
import static dev.sojourn.rtm.internal.timing.Chain.EAST_END;
import static dev.sojourn.rtm.internal.timing.Chain.WEST_END;
import static dev.sojourn.rtm.internal.timing.RtmMode.ONE_STEP;
import static dev.sojourn.rtm.internal.timing.RtmMode.TWO_STEP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.dataplane.frame.FrameSelector;
import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.testing.Hex;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the ingress takes from a clock port, and what the egress gives to one. */
class EdgeTest {
    private final Chain chain = new Chain(TWO_STEP, TWO_STEP, TWO_STEP);

    @AfterEach
    void close() {
        chain.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {0xB, 0xC, 0xD})
    void generalMessagesCrossUnchanged(int type) {
        chain.fromMaster(Ptp.general(type).correctionNs(5).ethernet());

        assertThat(chain.atSlave)
                .containsExactly(Ptp.general(type).correctionNs(5).ethernet());
    }

    @ParameterizedTest
    @ValueSource(ints = {0x2, 0x3, 0xA})
    void peerDelayMessagesAreNotCarried(int type) {
        chain.fromMaster(Ptp.general(type).ethernet(), Ptp.general(type).over(Transport.IPV4));

        assertThat(chain.labelled).isEmpty();
        assertThat(chain.drops()).isEqualTo(Map.of(RtmCounter.PEER_DELAY, 2L));
    }

    @ParameterizedTest
    @CsvSource({
        "IPV4, 01005e000181 020000000001 0800",
        "IPV6, 333300000181 020000000001 86dd",
        "IPV4_UNICAST, 020000000099 020000000001 0800",
        "IPV6_UNICAST, 020000000099 020000000001 86dd"
    })
    void theEgressAddressesAnIpPacketToItsGroupOrNeighbour(Transport transport, String header) {
        chain.fromMaster(Ptp.general(0xB).over(transport));

        assertThat(chain.atSlave.getFirst()).startsWith(Hex.bytes(header));
    }

    @Test
    void unicastForThisNodeOrAnotherStationStays() {
        byte[] forAnother = Ptp.general(0xB).over(Transport.IPV4_UNICAST);
        forAnother[5] = 0x77;

        chain.fromMaster(
                forAnother,
                Ptp.general(0xB).udp("10.0.1.1", FakeHost.OWN_ADDRESS.toString()),
                Ptp.general(0xB).udp("fe80::1", "fe80::2"));

        assertThat(chain.labelled).isEmpty();
    }

    @Test
    void aPacketIsCountedAndDroppedWhileTheNextHopIsUnresolved() {
        chain.host(2).resolving = false;
        chain.fromMaster(Ptp.general(0xB).over(Transport.IPV4_UNICAST));
        chain.host(2).resolving = true;
        chain.fromMaster(Ptp.general(0xB).over(Transport.IPV4_UNICAST));

        assertThat(chain.atSlave).hasSize(1);
        assertThat(chain.drops()).isEqualTo(Map.of(RtmCounter.NO_NEIGHBOR, 1L));
    }

    @ParameterizedTest
    @CsvSource({"10.0.1.1, 10.0.6.2", "2001:db8:1::1, 2001:db8:6::2"})
    void ntpCrossesUnchangedAndTheEgressReportsItsResidence(String client, String server) {
        byte[] request = Transport.udp(client, server, 123, Arrays.copyOf(Hex.bytes("23 00 06 20"), 48));

        chain.fromMaster(request);

        assertThat(chain.atSlave).map(Transport.IPV4::carried).containsExactly(Transport.IPV4.carried(request));
        assertThat(chain.labelled.getFirst()[35]).as("RTM TLV type").isEqualTo((byte) 5);
        // Up to the hand-off in the first two nodes, and through the queue in the egress.
        assertThat(chain.state(2, EASTWARD).pathResidence().get(Measured.NTP).p50Ns())
                .isCloseTo(306_000, withinPercentage(1));
        assertThat(chain.state(1, EASTWARD).residence().p50Ns()).isCloseTo(202_000, withinPercentage(1));
        assertThat(chain.waiting()).isZero();
    }

    @Test
    void authenticatedPtpCrossesUnchangedAndTheEgressReportsItsResidence() {
        List<RtmMode> modes = List.of(ONE_STEP, TWO_STEP, TWO_STEP);
        try (Chain mixed = new Chain(modes, modes)) {
            mixed.setClocks(
                    List.of(Chain.clock("timing", EAST_END, true, Set.of(), List.of())),
                    List.of(Chain.clock("timing", WEST_END, true, Set.of(), List.of())));
            byte[][] frames = {
                Ptp.sync(1).withTlv(22).ethernet(),
                Ptp.followUp(1).withTlv(22).ethernet(),
                Ptp.oneStepSync(2).withTlv(22).ethernet()
            };

            Stream.of(frames).forEach(frame -> mixed.fromMaster(frame));

            assertThat(mixed.atSlave).containsExactly(frames);
            Percentiles path = mixed.state(2, EASTWARD).pathResidence().get(Measured.PTP);
            assertThat(path.count()).isEqualTo(2);
            assertThat(path.minNs()).isCloseTo(Chain.residenceNs(modes), withinPercentage(1));
            assertThat(mixed.drops()).isEmpty();
        }
    }

    @Test
    void theCorrectionSaturates() {
        chain.fromMaster(
                Ptp.sync(1).ethernet(),
                Ptp.followUp(1).correction(Long.MAX_VALUE - 1).ethernet());

        assertThat(Transport.ETHERNET.correction(chain.atSlave.getLast())).isEqualTo(Long.MAX_VALUE);
    }

    @ParameterizedTest
    @CsvSource({
        "17, MALFORMED",
        "39, MALFORMED",
        "45, MALFORMED",
        "43, NOT_TIMING",
        "24, BAD_CHECKSUM",
        "60, BAD_CHECKSUM"
    })
    void aDamagedPacketIsCountedAndDropped(int offset, RtmCounter cause) {
        byte[] frame = Ptp.sync(1).over(Transport.IPV4);
        frame[offset] ^= 0x43;

        chain.fromMaster(frame);

        assertThat(chain.labelled).isEmpty();
        assertThat(chain.drops()).isEqualTo(Map.of(cause, 1L));
    }

    @Test
    void everyTruncationIsCountedAndDropped() {
        long sent = 0;
        for (Transport transport : Transport.values()) {
            byte[] frame = Ptp.delayResp(1).over(transport);
            for (int length = 0; length < frame.length; length++, sent++) {
                chain.fromMaster(Arrays.copyOf(frame, length));
            }
        }

        assertThat(chain.drops()).isEqualTo(Map.of(RtmCounter.MALFORMED, sent));
    }

    @Test
    void aPacketIsCountedAndDroppedWhileTheLspIsDown() {
        chain.node(0).remove(EASTWARD);

        chain.fromMaster(Ptp.sync(1).ethernet());

        assertThat(chain.drops()).isEqualTo(Map.of(RtmCounter.NO_LSP, 1L));
        assertThat(chain.node(0).report(tunnel -> true).clocks().getFirst().sending())
                .isFalse();
    }

    @Test
    void aPortThatCannotBeOpenedIsNamedWithTheCause() {
        ClockPort absent = new ClockPort(
                "eth9", "timing", EAST_END, null, Timestamping.AUTO, Set.of(), false, Set.of(), List.of(), 0);

        List<String> problems =
                chain.node(0).configure(new TimingSettings(Map.of("east", Timestamping.HARDWARE), List.of(absent)));

        assertThat(problems)
                .containsExactly(
                        "timing port eth9 does not exist; `ip link` lists the interfaces",
                        "cannot carry timing on east: it has no hardware stamps");
        assertThat(chain.host(0).ports).isEmpty();
    }

    @Test
    void aProtocolThatIsNotCarriedIsLeftToIpForwarding() {
        ClockPort ptpOnly = new ClockPort(
                "west",
                "timing",
                EAST_END,
                null,
                Timestamping.AUTO,
                Set.of(ClockPort.Protocol.PTP),
                false,
                Set.of(),
                ClockPort.ANYWHERE,
                0);

        chain.setClocks(List.of(ptpOnly), List.of());
        chain.fromMaster(Transport.udp("10.0.1.1", "10.0.6.2", 123, new byte[48]));

        assertThat(chain.labelled).isEmpty();
        assertThat(chain.host(0).ports)
                .map(port -> port.selector)
                .contains(new FrameSelector.Timing(ClockPort.ANYWHERE, List.of()));
    }

    @Test
    void aReloadKeepsThePortsThatItDoesNotChange() {
        List<FakeHost.Port> before = List.copyOf(chain.host(0).ports);

        chain.setClocks(List.of(Chain.clock("timing", EAST_END, false, Set.of(3), ClockPort.ANYWHERE)), List.of());
        chain.fromMaster(Ptp.sync(1).ethernet());

        assertThat(chain.host(0).ports).isEqualTo(before);
        assertThat(chain.drops()).isEqualTo(Map.of(RtmCounter.NOT_SELECTED, 1L));
    }
}
