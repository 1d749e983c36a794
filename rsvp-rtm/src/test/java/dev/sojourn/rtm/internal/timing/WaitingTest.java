package dev.sojourn.rtm.internal.timing;

import static dev.sojourn.rtm.internal.timing.FakeHost.EAST;
import static dev.sojourn.rtm.internal.timing.FakeHost.WEST;
import static dev.sojourn.rtm.internal.timing.RtmMode.ONE_STEP;
import static dev.sojourn.rtm.internal.timing.RtmMode.TWO_STEP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.frame.FramePort;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Event messages, stamps and follow-ups that come late, twice or never. */
class WaitingTest {
    private static final Duration PAST_THE_LIMIT = Duration.ofMillis(1100);

    private final Chain chain = new Chain(TWO_STEP, TWO_STEP);
    private final FakeHost ingress = chain.host(0);

    @AfterEach
    void close() {
        chain.close();
    }

    @Test
    void aFollowUpWaitsForTheStampOfItsSync() {
        chain.arrive(0, WEST, Ptp.sync(1).ethernet());
        chain.arrive(0, WEST, Ptp.followUp(1).ethernet());
        chain.pass(Duration.ofSeconds(1));
        assertThat(ingress.sent).hasSize(1);

        chain.run();

        assertThat(chain.atSlave).map(Transport.ETHERNET::correctionNs).containsExactly(0L, 303_000L);
    }

    @Test
    void aSyncWaitsASecondForItsFollowUpAndNoLonger() {
        chain.fromMaster(Ptp.sync(1).ethernet(), Ptp.sync(2).ethernet());
        chain.pass(Duration.ofSeconds(1));
        chain.fromMaster(Ptp.followUp(1).ethernet());
        chain.pass(TimingNode.TICK);
        chain.fromMaster(Ptp.followUp(2).ethernet());
        chain.pass(PAST_THE_LIMIT);

        assertThat(chain.atSlave)
                .hasSize(3)
                .last()
                .isEqualTo(Ptp.followUp(1).correctionNs(303_000).ethernet());
        assertThat(chain.drops())
                .isEqualTo(Map.of(RtmCounter.EXPIRED_FOLLOW_UP, 2L, RtmCounter.UNMATCHED_FOLLOW_UP, 1L));
        assertThat(chain.state(0, Chain.EASTWARD).drops()).containsEntry(RtmCounter.UNMATCHED_FOLLOW_UP, 1L);
        assertThat(chain.waiting()).isZero();
    }

    @Test
    void aFollowUpIsDroppedIfTheStampNeverComes() {
        chain.arrive(0, WEST, Ptp.sync(1).ethernet());
        FakeHost.Sent sync = ingress.sent.remove();
        chain.arrive(0, WEST, Ptp.followUp(1).ethernet());
        chain.pass(PAST_THE_LIMIT);
        // The slot is in use again by the time the stamp turns up.
        chain.arrive(0, WEST, Ptp.oneStepSync(2).ethernet());
        ingress.sent.clear();
        sync.stamp(ingress.nowNs);

        assertThat(ingress.sent).isEmpty();
        assertThat(chain.drops()).isEqualTo(Map.of(RtmCounter.MISSING_STAMP, 1L));
    }

    @ParameterizedTest
    @ValueSource(longs = {FramePort.NO_STAMP, 0, 12_000_000_000L})
    void aFollowUpIsDroppedIfTheStampCannotBeRight(long sentNs) {
        chain.arrive(0, WEST, Ptp.sync(1).ethernet());
        chain.arrive(0, WEST, Ptp.followUp(1).ethernet());
        ingress.sent.remove().stamp(sentNs);

        assertThat(ingress.sent).isEmpty();
        assertThat(chain.drops())
                .isEqualTo(Map.of(
                        sentNs == FramePort.NO_STAMP ? RtmCounter.MISSING_STAMP : RtmCounter.IMPLAUSIBLE_RESIDENCE,
                        1L));
    }

    @Test
    void anEventWithoutAReceiveStampIsDroppedInEitherMode() {
        for (RtmMode mode : RtmMode.values()) {
            try (Chain other = new Chain(mode, mode)) {
                other.host(0).receive(WEST, Ptp.oneStepSync(1).ethernet(), FramePort.NO_STAMP);

                assertThat(other.host(0).sent).isEmpty();
                assertThat(other.drops()).isEqualTo(Map.of(RtmCounter.MISSING_STAMP, 1L));
            }
        }
    }

    @Test
    void onlyTheFirstOfTwoStampsCounts() {
        chain.arrive(0, WEST, Ptp.sync(1).ethernet());
        FakeHost.Sent sync = ingress.sent.getFirst();
        chain.run();
        sync.stamp(ingress.nowNs + 5_000_000);
        chain.fromMaster(Ptp.followUp(1).ethernet());

        assertThat(chain.atSlave).map(Transport.ETHERNET::correctionNs).containsExactly(0L, 303_000L);
    }

    @Test
    void aDelayRespWaitsForTheStampOfItsDelayReq() {
        chain.arrive(1, EAST, Ptp.delayReq(1).ethernet());
        FakeHost.Sent request = chain.host(1).sent.remove();
        chain.arrive(0, EAST, request.frame());
        chain.run();
        chain.fromMaster(Ptp.delayResp(1).ethernet());
        assertThat(chain.atSlave).isEmpty();

        request.stamp(chain.host(1).nowNs + Chain.queueNs(1));
        chain.run();

        assertThat(chain.atSlave)
                .containsExactly(Ptp.delayResp(1).correctionNs(303_000).ethernet());
    }

    @Test
    void aDelayRespWhoseRequestWasNotSeenIsDropped() {
        chain.fromMaster(Ptp.delayResp(1).ethernet());

        assertThat(chain.labelled).isEmpty();
        assertThat(chain.drops()).isEqualTo(Map.of(RtmCounter.UNMATCHED_FOLLOW_UP, 1L));
    }

    @Test
    void anExchangeOnTheMastersOwnLanCrossesUnchanged() {
        chain.fromMaster(Ptp.delayReq(1).ethernet(), Ptp.delayResp(1).ethernet());

        assertThat(chain.atSlave)
                .containsExactly(Ptp.delayReq(1).ethernet(), Ptp.delayResp(1).ethernet());
        assertThat(chain.waiting()).isZero();
    }

    @Test
    void aTwoStepNodeDropsADelayReqThatHasNoWayBack() {
        chain.node(0).remove(Chain.EASTWARD);

        chain.fromSlave(Ptp.delayReq(1).ethernet());

        assertThat(chain.atMaster).isEmpty();
        assertThat(chain.drops()).isEqualTo(Map.of(RtmCounter.NO_RETURN_LSP, 1L));
    }

    @Test
    void aFloodOnOneLspLeavesRoomForTheOthers() {
        chain.addPair("other", 300);
        chain.setClocks(
                List.of(
                        Chain.clock("timing", Chain.EAST_END, false, Set.of(0), List.of()),
                        Chain.clock("other", Chain.EAST_END, false, Set.of(1), List.of())),
                List.of(Chain.clock("other", Chain.WEST_END)));
        for (int i = 0; i < Exchanges.LIMIT_PER_TUNNEL + 5; i++) {
            chain.fromMaster(Ptp.followUp(i).ethernet());
        }

        chain.fromMaster(
                Ptp.sync(1).domain(1).ethernet(), Ptp.followUp(1).domain(1).ethernet());

        assertThat(chain.atSlave).hasSize(2);
        assertThat(chain.drops()).isEqualTo(Map.of(RtmCounter.WAITING_LIMIT, 5L));
        chain.pass(PAST_THE_LIMIT);
        assertThat(chain.waiting()).isZero();
    }

    @Test
    void allLspsTogetherHaveALimitToo() {
        List<ClockPort> clocks = new ArrayList<>();
        for (int i = 0; i < 5; i++) {
            chain.addPair("pair" + i, 1000 + 100 * i);
            clocks.add(Chain.clock("pair" + i, Chain.EAST_END));
        }
        chain.setClocks(clocks, List.of());

        for (int i = 0; i < Exchanges.LIMIT_PER_TUNNEL; i++) {
            chain.fromMaster(Ptp.followUp(i).ethernet());
        }

        assertThat(chain.waiting()).isEqualTo(Exchanges.LIMIT);
    }

    @Test
    void aMessageTooLargeToKeepIsDropped() {
        chain.fromMaster(Ptp.followUp(1).withTlv(Relay.MAX_WAITING_MESSAGE).ethernet());

        assertThat(chain.drops()).isEqualTo(Map.of(RtmCounter.TOO_LARGE, 1L));
        assertThat(chain.waiting()).isZero();
    }

    @Test
    void aSyncTooLargeToKeepIsDroppedEvenIfItsFollowUpWaits() {
        chain.fromMaster(
                Ptp.followUp(1).ethernet(),
                Ptp.sync(1).withTlv(Relay.MAX_WAITING_MESSAGE).ethernet());

        assertThat(chain.labelled).isEmpty();
        assertThat(chain.drops()).isEqualTo(Map.of(RtmCounter.TOO_LARGE, 1L));
    }

    @Test
    void aRefusedSendLeavesNothingWaiting() {
        ingress.refusing = true;

        chain.fromMaster(Ptp.sync(1).ethernet());

        assertThat(chain.drops()).isEqualTo(Map.of(RtmCounter.SEND_FAILED, 1L));
        assertThat(chain.waiting()).isZero();
    }

    @Test
    void aWaitingFollowUpIsNotSentOnAnLspThatHasGone() {
        chain.arrive(0, WEST, Ptp.sync(1).ethernet());
        chain.arrive(0, WEST, Ptp.followUp(1).ethernet());
        chain.node(0).remove(Chain.EASTWARD);
        chain.pass(TimingNode.TICK);

        ingress.sent.remove().stamp(ingress.nowNs);

        assertThat(ingress.sent).isEmpty();
        assertThat(chain.waiting()).isZero();
    }

    @Test
    void aChangeOfModeDoesNotLoseWhatAFollowUpIsOwed() {
        chain.fromMaster(Ptp.sync(1).ethernet());
        chain.node(0).put(Chain.EASTWARD, new TimingLsp(Chain.EASTWARD, ONE_STEP, null, Chain.hop(EAST, 101)));

        chain.fromMaster(Ptp.followUp(1).ethernet());

        assertThat(chain.atSlave).map(Transport.ETHERNET::correctionNs).containsExactly(0L, 303_000L);
    }
}
