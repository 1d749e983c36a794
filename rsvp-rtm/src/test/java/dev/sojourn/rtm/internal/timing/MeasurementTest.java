package dev.sojourn.rtm.internal.timing;

import static dev.sojourn.rtm.internal.timing.Chain.EASTWARD;
import static dev.sojourn.rtm.internal.timing.Chain.WESTWARD;
import static dev.sojourn.rtm.internal.timing.RtmMode.ONE_STEP;
import static dev.sojourn.rtm.internal.timing.RtmMode.TWO_STEP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Lists;
import dev.sojourn.rtm.internal.message.Residence;
import dev.sojourn.testing.Hex;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Probes, percentiles and the spread. */
class MeasurementTest {
    private static final Probe PROBE = new Probe(-7, 40_000, 3);

    static List<List<RtmMode>> mixes() {
        List<RtmMode> both = List.of(ONE_STEP, TWO_STEP);
        return Lists.cartesianProduct(both, both, both);
    }

    @ParameterizedTest
    @MethodSource("mixes")
    void aProbeNeedsNoClockAndIsAnsweredByTheOppositeLsp(List<RtmMode> modes) {
        try (Chain chain = new Chain(modes, modes)) {
            chain.setClocks(List.of(), List.of());

            assertThat(chain.node(0).probe(EASTWARD, PROBE)).isTrue();
            chain.run();

            // A probe is born at the hand-off and leaves by no queue at the egress.
            long expectedNs = Chain.residenceNs(List.of(modes.get(0), modes.get(1), ONE_STEP)) - Chain.handOffNs(0);
            assertThat(chain.answers).isEqualTo(Map.of(PROBE, new Residence(expectedNs << 16)));
            assertThat(chain.drops()).isEmpty();
            assertThat(chain.waiting()).isZero();
        }
    }

    @Test
    void aProbeOnAOneWayLspIsAnsweredByIp() {
        try (Chain chain = new Chain(TWO_STEP, TWO_STEP)) {
            chain.node(1).remove(WESTWARD);

            chain.node(0).probe(EASTWARD, PROBE);
            chain.run();

            assertThat(chain.answersByIp).isEqualTo(Map.of(PROBE, new Residence(102_000L << 16)));
            assertThat(chain.atSlave).isEmpty();
        }
    }

    @Test
    void onlyAnIngressProbes() {
        try (Chain chain = new Chain(TWO_STEP, TWO_STEP)) {
            assertThat(chain.node(0).probe(WESTWARD, PROBE)).isFalse();
        }
    }

    @Test
    void aMessageWithoutPayloadIsMeasuredToTheHandOffAndReportedAtTheEgress() {
        try (Chain chain = new Chain(TWO_STEP, TWO_STEP, TWO_STEP)) {
            chain.node(0).probeWithoutPayload(EASTWARD);
            chain.run();

            assertThat(chain.labelled.getFirst()).endsWith(Hex.bytes("1000000f 0000000000000000 0001 0000"));
            assertThat(chain.state(2, EASTWARD)
                            .pathResidence()
                            .get(Measured.PROBE)
                            .p50Ns())
                    .isCloseTo(5000, withinPercentage(1));
            assertThat(chain.state(2, EASTWARD).messages()).containsEntry(MessageKind.NO_PAYLOAD, 1L);
        }
    }

    @Test
    void theTwoEdgesReportTheTwoPartsOfADelayReqsResidence() {
        try (Chain chain = new Chain(TWO_STEP, ONE_STEP, TWO_STEP)) {
            chain.fromSlave(Ptp.delayReq(1).ethernet());
            chain.fromMaster(Ptp.delayResp(1).ethernet());

            assertThat(chain.state(0, WESTWARD).pathResidence())
                    .containsOnlyKeys(Measured.DELAY_REQ_ONE_STEP)
                    .allSatisfy((_, part) -> assertThat(part.p50Ns()).isCloseTo(2000, withinPercentage(1)));
            assertThat(chain.state(2, EASTWARD).pathResidence())
                    .containsOnlyKeys(Measured.DELAY_REQ_TWO_STEP)
                    .allSatisfy((_, part) -> assertThat(part.p50Ns()).isCloseTo(404_000, withinPercentage(1)));
        }
    }

    @Test
    void aNodeKeepsPercentilesAndTheRecentSpreadOfItsOwnResidence() {
        try (Chain chain = new Chain(ONE_STEP, ONE_STEP)) {
            for (int i = 1; i <= 100; i++) {
                chain.host(0).receive(FakeHost.WEST, Ptp.oneStepSync(i).ethernet(), chain.host(0).nowNs - i * 10_000L);
            }
            chain.pass(Duration.ofSeconds(10));

            Percentiles residence = chain.state(0, EASTWARD).residence();
            assertThat(residence.count()).isEqualTo(100);
            assertThat(residence.p50Ns()).isCloseTo(500_000, withinPercentage(1));
            assertThat(residence.p99Ns()).isCloseTo(990_000, withinPercentage(1));
            assertThat(chain.node(0).spreads()).isEqualTo(Map.of(EASTWARD, Duration.ofNanos(990_000)));
            chain.pass(Duration.ofSeconds(10));
            assertThat(chain.node(0).spreads()).isEmpty();
        }
    }
}
