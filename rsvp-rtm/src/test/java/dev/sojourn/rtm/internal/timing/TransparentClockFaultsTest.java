package dev.sojourn.rtm.internal.timing;

import static dev.sojourn.rtm.internal.timing.RtmMode.TWO_STEP;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Faults that other transparent clocks have shipped with. */
class TransparentClockFaultsTest {
    private static final long TOTAL_NS = 606_000;

    private final Chain chain = new Chain(TWO_STEP, TWO_STEP, TWO_STEP);

    @AfterEach
    void close() {
        chain.close();
    }

    @Test
    void theCorrectionIsAddedToAndNotOverwritten() {
        chain.fromMaster(
                Ptp.sync(1).correction(-3).ethernet(),
                Ptp.followUp(1).correction(0x1234_8001).ethernet());

        assertThat(chain.atSlave)
                .map(Transport.ETHERNET::correction)
                .containsExactly(-3L, 0x1234_8001 + TOTAL_NS * 65_536);
    }

    @ParameterizedTest
    @EnumSource(names = {"IPV4", "IPV6", "IPV4_UNICAST", "IPV6_UNICAST"})
    void udpIsCorrectedAndItsChecksumStaysRight(Transport transport) {
        chain.fromMaster(Ptp.sync(1).over(transport), Ptp.followUp(1).over(transport));

        assertThat(transport.carried(chain.atSlave.getLast()))
                .isEqualTo(
                        transport.carried(Ptp.followUp(1).correctionNs(TOTAL_NS).over(transport)));
    }

    @Test
    void anAbsentUdpChecksumStaysAbsent() {
        chain.fromMaster(withChecksum(Ptp.oneStepSync(1).over(Transport.IPV4), 0));

        assertThat(chain.atSlave)
                .hasSize(2)
                .allSatisfy(
                        frame -> assertThat(ByteBuffer.wrap(frame).getShort(40)).isZero());
    }

    @Test
    void aChecksumLeftToOffloadingIsFinished() {
        byte[] announce = Ptp.general(0xB).over(Transport.IPV4);
        int pseudoHeader = ~Transport.checksum(Unpooled.wrappedBuffer(announce), 26, 34, 17 + 8 + 64);

        chain.fromMaster(withChecksum(announce, pseudoHeader));

        assertThat(chain.atSlave).map(Transport.IPV4::carried).containsExactly(Transport.IPV4.carried(announce));
    }

    @ParameterizedTest
    @EnumSource
    void aMadeFollowUpHasItsOwnLength(Transport transport) {
        chain.fromMaster(Ptp.oneStepSync(1).withTlv(12).over(transport));

        assertThat(chain.atSlave)
                .map(transport::carried)
                .containsExactly(
                        transport.carried(Ptp.sync(1).withTlv(12).over(transport)),
                        transport.carried(Ptp.followUp(1).correctionNs(TOTAL_NS).over(transport)));
    }

    @Test
    void theMinorVersionOfPtp21IsIgnored() {
        chain.fromMaster(
                Ptp.sync(1).octet(1, 0x12).ethernet(),
                Ptp.followUp(1).octet(1, 0x12).ethernet());

        assertThat(chain.atSlave)
                .hasSize(2)
                .last()
                .isEqualTo(Ptp.followUp(1).octet(1, 0x12).correctionNs(TOTAL_NS).ethernet());
    }

    @Test
    void aFollowUpThatOvertookItsSyncLeavesAfterIt() {
        chain.fromMaster(Ptp.followUp(1).ethernet());
        assertThat(chain.labelled).isEmpty();

        chain.fromMaster(Ptp.sync(1).ethernet());

        assertThat(chain.atSlave)
                .containsExactly(
                        Ptp.sync(1).ethernet(),
                        Ptp.followUp(1).correctionNs(TOTAL_NS).ethernet());
    }

    private static byte[] withChecksum(byte[] frame, int checksum) {
        return ByteBuffer.wrap(frame.clone()).putShort(40, (short) checksum).array();
    }
}
