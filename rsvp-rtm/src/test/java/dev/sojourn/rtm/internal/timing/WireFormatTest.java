package dev.sojourn.rtm.internal.timing;

import static dev.sojourn.rtm.internal.timing.FakeHost.EAST;
import static dev.sojourn.rtm.internal.timing.FakeHost.WEST;
import static dev.sojourn.rtm.internal.timing.RtmMode.ONE_STEP;
import static dev.sojourn.rtm.internal.timing.RtmMode.TWO_STEP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.testing.Hex;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Labelled frames against bytes worked out from figures 1 to 3 of RFC 8169 and figure 6 of RFC 5586. */
class WireFormatTest {
    private static final String ETHERNET = "020000000099 020000000001 8847";
    private static final String GAL = "0000d101";
    private static final String SYNC_WITHOUT_PACKET = ETHERNET + "00065001" + GAL
            + "1000000f 0000000000000000 0002 0014  0001 0014 00000000 001122fffe3344550001 0005";

    private final Chain chain = new Chain(TWO_STEP, ONE_STEP, TWO_STEP);

    @AfterEach
    void close() {
        chain.close();
    }

    @Test
    void aSyncAndTheFollowUpMadeForIt() {
        chain.node(0)
                .put(
                        Chain.EASTWARD,
                        new TimingLsp(
                                Chain.EASTWARD,
                                TWO_STEP,
                                null,
                                new TimingLsp.Downstream(new NextHop(EAST, Chain.EAST_END), new Label(0x12345), 2)));
        byte[] sync = Ptp.oneStepSync(5).ethernet();

        chain.fromMaster(sync);

        assertThat(chain.labelled)
                .containsExactly(
                        Hex.bytes(ETHERNET + "12345002" + GAL + "1000000f 0000000000000000 0002 004e"
                                + "0001 0014 80000000 001122fffe3344550001 0005"
                                + HexFormat.of().formatHex(sync)),
                        // 101,000 ns is 0x18a88.
                        Hex.bytes(ETHERNET + "12345002" + GAL + "1000000f 000000018a880000 0002 0014"
                                + "0001 0014 80000008 001122fffe3344550001 0005"));
    }

    @ParameterizedTest
    @CsvSource({"VLAN, 2", "IPV4, 3", "IPV6, 4"})
    void ethernetIsCarriedAsAFrameAndUdpAsAnIpPacket(Transport transport, int type) {
        byte[] announce = Ptp.general(0xB).over(transport);

        chain.fromMaster(announce);

        byte[] frame = chain.labelled.getFirst();
        assertThat(ByteBuffer.wrap(frame).getShort(34)).isEqualTo((short) type);
        assertThat(HexFormat.of().formatHex(frame, 58, frame.length)).isEqualTo(transport.carried(announce));
    }

    @Test
    void theSubTlvOfADelayRespNamesTheRequestingPort() {
        chain.fromSlave(Ptp.delayReq(9).ethernet());
        chain.fromMaster(Ptp.delayResp(9).ethernet());

        assertThat(Arrays.copyOfRange(chain.labelled.getLast(), 38, 58))
                .isEqualTo(Hex.bytes("0001 0014 80000009 006677fffe8899aa0001 0009"));
    }

    @Test
    void aTransitNodeKeepsTheTrafficClassAndClearsReservedAndLeavesPaddingBehind() {
        chain.arrive(1, WEST, Hex.bytes(ETHERNET + "00065a01" + GAL + "10ff000f 0000000000000001 0001 0000 eeeeeeee"));

        assertThat(chain.host(1).sent.remove().frame())
                .isEqualTo(Hex.bytes(ETHERNET + "00066a01 0000db01 1000000f 0000000007d00001 0001 0000"));
    }

    @Test
    void aSubTlvLengthOf16IsAcceptedToo() {
        chain.arrive(1, WEST, changed(41, 16));

        assertThat(chain.host(1).sent.remove().frame()[41])
                .as("the Length sent on")
                .isEqualTo((byte) 20);
    }

    @Test
    void anEncryptedPacketIsMeasuredAllTheSame() {
        try (Chain twoStep = new Chain(TWO_STEP, TWO_STEP, TWO_STEP)) {
            String message = ETHERNET + "00065001" + GAL
                    + "1000000f 0000000000000000 0003 0018 0001 0014 %s 001122fffe3344550001 0005 deadbeef";
            twoStep.arrive(1, WEST, Hex.bytes(message.formatted("80000000")));
            twoStep.arrive(1, WEST, Hex.bytes(message.formatted("80000008")));
            twoStep.run();

            assertThat(twoStep.labelled)
                    .map(frame -> ByteBuffer.wrap(frame).getLong(26) >> 16)
                    .containsExactly(0L, 202_000L);
        }
    }

    /** Another implementation may set twoStepFlag where it makes the follow-up, and may put a packet in that. */
    @ParameterizedTest
    @CsvSource({"true, false", "false, true"})
    void aFollowUpMatchesWhetherOrNotItsMakerEditedTheSyncOrBuiltAPacket(boolean flagged, boolean built) {
        try (Chain twoStep = new Chain(TWO_STEP, TWO_STEP, TWO_STEP)) {
            twoStep.arrive(1, WEST, carrying("80000000", (flagged ? Ptp.sync(5) : Ptp.oneStepSync(5)).ethernet()));
            twoStep.arrive(1, WEST, carrying("80000008", built ? Ptp.followUp(5).ethernet() : new byte[0]));
            twoStep.run();

            assertThat(twoStep.atSlave)
                    .containsExactly(
                            Ptp.sync(5).ethernet(),
                            Ptp.followUp(5).correctionNs(505_000).ethernet());
        }
    }

    @Test
    void aTwoStepClockGetsNoSecondFollowUpWhereTheIngressLeftSClear() {
        try (Chain twoStep = new Chain(ONE_STEP, TWO_STEP, TWO_STEP)) {
            twoStep.arrive(1, WEST, carrying("00000000", Ptp.sync(5).ethernet()));
            twoStep.run();
            twoStep.arrive(1, WEST, carrying("00000008", Ptp.followUp(5).ethernet()));
            twoStep.run();

            assertThat(twoStep.labelled)
                    .map(frame -> ByteBuffer.wrap(frame).getInt(42))
                    .containsExactly(0x8000_0000, 0x8000_0008);
            assertThat(twoStep.atSlave).map(Transport.ETHERNET::correctionNs).containsExactly(0L, 505_000L);
        }
    }

    @Test
    void aMessageWithNoLspLabelOrASecondGalIsNotForwarded() {
        String message = "1000000f 0000000000000000 0001 0000";

        chain.arrive(1, WEST, Hex.bytes(ETHERNET + GAL + message));
        chain.arrive(1, WEST, Hex.bytes(ETHERNET + "00065001 0000d001" + GAL + message));

        assertThat(chain.host(1).sent).isEmpty();
        assertThat(chain.drops()).isEqualTo(Map.of(RtmCounter.UNKNOWN_LABEL, 2L));
    }

    @Test
    void theScratchPadSaturates() {
        chain.arrive(1, WEST, Hex.bytes(ETHERNET + "00065001" + GAL + "1000000f 7fffffffffff0000 0001 0000"));

        assertThat(ByteBuffer.wrap(chain.host(1).sent.getFirst().frame()).getLong(26))
                .isEqualTo(Long.MAX_VALUE);
        chain.run();
        assertThat(chain.state(2, Chain.EASTWARD)
                        .pathResidence()
                        .get(Measured.PROBE)
                        .count())
                .isOne();
    }

    @ParameterizedTest
    @CsvSource({
        "16, 0x90, UNKNOWN_LABEL",
        "20, 0xe1, MALFORMED",
        "22, 0x40, MALFORMED",
        "22, 0x11, UNKNOWN_VERSION",
        "25, 0x07, UNKNOWN_CHANNEL",
        "35, 0x00, UNKNOWN_TYPE",
        "35, 0x06, UNKNOWN_TYPE",
        "37, 0x15, MALFORMED",
        "37, 0x10, MALFORMED",
        "39, 0x02, MALFORMED",
        "41, 0x18, MALFORMED",
        "45, 0x05, MALFORMED",
        "45, 0x02, PEER_DELAY"
    })
    void whatIsNotUnderstoodIsCountedAndDiscarded(int offset, int value, RtmCounter cause) {
        chain.arrive(1, WEST, changed(offset, value));

        assertThat(chain.host(1).sent).isEmpty();
        assertThat(chain.drops()).isEqualTo(Map.of(cause, 1L));
    }

    @Test
    void gapIsLeftToItsOwnReceiver() {
        chain.arrive(1, WEST, changed(25, 0x59));

        assertThat(chain.host(1).sent).isEmpty();
        assertThat(chain.drops()).isEmpty();
    }

    @Test
    void aTransitNodeWaitsForTheTtlToExpireButTheEgressTakesAny() {
        chain.arrive(1, WEST, changed(17, 2));
        assertThat(chain.host(1).sent).isEmpty();

        chain.fromMaster(Ptp.general(0xB).ethernet());
        byte[] last = chain.labelled.getLast();
        last[17] = (byte) 253;
        chain.arrive(2, WEST, last);
        chain.run();

        assertThat(chain.atSlave).hasSize(2);
    }

    @Test
    void damageOnTheWayIsNotHiddenByANewChecksum() {
        chain.arrive(0, WEST, Ptp.sync(1).over(Transport.IPV4));
        byte[] frame = chain.host(0).sent.remove().frame();
        frame[frame.length - 1] ^= 1;
        chain.arrive(1, WEST, frame);
        chain.run();

        assertThat(chain.atSlave).isEmpty();
        assertThat(chain.drops()).isEqualTo(Map.of(RtmCounter.BAD_CHECKSUM, 1L));
    }

    @Test
    void noMutationOfAFrameThrowsOrLeavesAnythingWaiting() {
        SplittableRandom random = new SplittableRandom(8169);
        for (Transport transport : Transport.values()) {
            chain.fromSlave(Ptp.delayReq(1).over(transport));
            chain.fromMaster(
                    Ptp.oneStepSync(1).over(transport),
                    Ptp.sync(2).over(transport),
                    Ptp.followUp(2).over(transport),
                    Ptp.delayResp(1).over(transport));
        }
        List<byte[]> seeds = List.copyOf(chain.labelled);
        for (int i = 0; i < 30_000; i++) {
            byte[] seed = seeds.get(random.nextInt(seeds.size()));
            byte[] frame = Arrays.copyOf(seed, random.nextInt(8) == 0 ? 1 + random.nextInt(seed.length) : seed.length);
            for (int changes = random.nextInt(4); changes > 0; changes--) {
                frame[random.nextInt(frame.length)] = (byte) random.nextInt(256);
            }
            chain.arrive(1 + random.nextInt(2), WEST, frame);
            chain.run();
        }
        chain.pass(Duration.ofSeconds(2));

        assertThat(chain.waiting()).isZero();
    }

    private static byte[] carrying(String flagsAndType, byte[] packet) {
        return Hex.bytes(ETHERNET + "00065001" + GAL
                + "1000000f 0000000000000000 0002 %04x 0001 0014 %s 001122fffe3344550001 0005"
                        .formatted(20 + packet.length, flagsAndType)
                + HexFormat.of().formatHex(packet));
    }

    private static byte[] changed(int offset, int value) {
        byte[] frame = Hex.bytes(SYNC_WITHOUT_PACKET);
        frame[offset] = (byte) value;
        return frame;
    }
}
