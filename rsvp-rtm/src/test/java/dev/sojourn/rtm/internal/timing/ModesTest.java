package dev.sojourn.rtm.internal.timing;

import static dev.sojourn.rtm.internal.timing.RtmMode.ONE_STEP;
import static dev.sojourn.rtm.internal.timing.RtmMode.TWO_STEP;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.sojourn.dataplane.frame.Timestamping;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every mix of one-step and two-step nodes, behind both kinds of clock, over every transport. */
class ModesTest {
    private static final List<RtmMode> BOTH = List.of(ONE_STEP, TWO_STEP);
    private static final List<List<RtmMode>> MIXES = Lists.cartesianProduct(BOTH, BOTH, BOTH);

    static Stream<Arguments> mixesAndTransports() {
        return MIXES.stream()
                .flatMap(mix -> Stream.of(Transport.values()).map(transport -> Arguments.of(mix, transport)));
    }

    static Stream<Arguments> mixesInEachDirection() {
        return MIXES.stream().flatMap(east -> MIXES.stream().map(west -> Arguments.of(east, west)));
    }

    @ParameterizedTest
    @MethodSource("mixesAndTransports")
    void behindATwoStepClockEachNodeCountsOnce(List<RtmMode> modes, Transport transport) {
        try (Chain chain = new Chain(modes, modes)) {
            chain.fromMaster(Ptp.sync(5).over(transport), Ptp.followUp(5).over(transport));

            long oneStepNs = oneStepPartNs(modes);
            assertThat(chain.atSlave)
                    .map(transport::carried)
                    .containsExactly(
                            transport.carried(
                                    Ptp.sync(5).correctionNs(oneStepNs).over(transport)),
                            transport.carried(Ptp.followUp(5)
                                    .correctionNs(Chain.residenceNs(modes) - oneStepNs)
                                    .over(transport)));
            assertSettled(chain);
        }
    }

    @ParameterizedTest
    @MethodSource("mixesAndTransports")
    void behindAOneStepClockTheEgressBuildsAFollowUpIfAnyNodeIsTwoStep(List<RtmMode> modes, Transport transport) {
        try (Chain chain = new Chain(modes, modes)) {
            chain.fromMaster(Ptp.oneStepSync(5).correctionNs(7).over(transport));

            long oneStepNs = oneStepPartNs(modes);
            List<Ptp> expected = modes.contains(TWO_STEP)
                    ? List.of(
                            Ptp.sync(5).correctionNs(7 + oneStepNs),
                            Ptp.followUp(5).correctionNs(Chain.residenceNs(modes) - oneStepNs))
                    : List.of(Ptp.oneStepSync(5).correctionNs(7 + oneStepNs));
            assertThat(chain.atSlave)
                    .map(transport::carried)
                    .isEqualTo(expected.stream()
                            .map(ptp -> transport.carried(ptp.over(transport)))
                            .toList());
            for (int i = 0; i <= chain.last(); i++) {
                assertThat(chain.state(i, Chain.EASTWARD).messages())
                        .containsEntry(MessageKind.MADE_FOLLOW_UP, i == modes.indexOf(TWO_STEP) ? 1L : 0L);
            }
            assertThat(chain.state(2, Chain.EASTWARD)
                            .pathResidence()
                            .get(Measured.PTP)
                            .count())
                    .isOne();
            assertSettled(chain);
        }
    }

    @ParameterizedTest
    @MethodSource("mixesInEachDirection")
    void theDelayRespBringsBackTheResidenceOfTheDelayReq(List<RtmMode> eastward, List<RtmMode> westward) {
        try (Chain chain = new Chain(eastward, westward)) {
            chain.fromSlave(Ptp.delayReq(9).ethernet());
            // A master copies the request's correction into its answer (IEEE 1588 section 11.3.2).
            long received = Transport.ETHERNET.correction(chain.atMaster.getFirst());
            chain.fromMaster(Ptp.delayResp(9).correction(received).ethernet());

            assertThat(chain.atSlave)
                    .containsExactly(Ptp.delayResp(9)
                            .correctionNs(Chain.residenceNs(westward))
                            .ethernet());
            assertSettled(chain);
        }
    }

    @Test
    void theClockPortsOwnModeDecidesAtTheEgress() {
        try (Chain chain = new Chain(ONE_STEP, ONE_STEP)) {
            ClockPort twoStep = new ClockPort(
                    "east",
                    "timing",
                    Chain.WEST_END,
                    TWO_STEP,
                    Timestamping.AUTO,
                    Set.of(ClockPort.Protocol.PTP),
                    false,
                    Set.of(),
                    List.of(),
                    0);
            chain.setClocks(List.of(Chain.clock("timing", Chain.EAST_END)), List.of(twoStep));

            chain.fromMaster(Ptp.oneStepSync(1).ethernet());

            assertThat(chain.atSlave).map(Transport.ETHERNET::correctionNs).containsExactly(1000L, 202_000L);
        }
    }

    private static long oneStepPartNs(List<RtmMode> modes) {
        return IntStream.range(0, modes.size())
                .filter(i -> modes.get(i) == ONE_STEP)
                .mapToLong(Chain::handOffNs)
                .sum();
    }

    private static void assertSettled(Chain chain) {
        assertThat(chain.drops()).isEmpty();
        assertThat(chain.waiting()).isZero();
    }
}
