package dev.sojourn.rsvp.internal.engine;

import static dev.sojourn.rsvp.internal.engine.Bench.EAST_HOP;
import static dev.sojourn.rsvp.internal.engine.Bench.NORTH_HOP;
import static dev.sojourn.rsvp.internal.engine.Bench.WEST_HOP;
import static dev.sojourn.rsvp.internal.engine.Messages.KEY;
import static dev.sojourn.rsvp.internal.engine.Messages.SENDER;
import static dev.sojourn.rsvp.internal.engine.Messages.path;
import static dev.sojourn.rsvp.internal.engine.Messages.resv;
import static dev.sojourn.rsvp.internal.engine.Messages.tunnel;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.LspState;
import dev.sojourn.rsvp.message.MessageType;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.PathTearMessage;
import dev.sojourn.rsvp.message.ResvMessage;
import dev.sojourn.rsvp.message.ResvTearMessage;
import dev.sojourn.rsvp.object.TimeValues;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SoftStateTest {
    private final Bench bench = new Bench();

    @Test
    void refreshesAreSpreadFromHalfToOneAndAHalfIntervals() {
        bench.establish();
        List<Integer> times = new ArrayList<>();
        for (int second = 1; second <= 3000; second++) {
            bench.engine.pathRefreshed(bench.engine.handle(KEY), WEST_HOP);
            bench.engine.resvRefreshed(bench.engine.handle(KEY), EAST_HOP);
            bench.runSeconds(1);
            if (!bench.sent.isEmpty()) {
                assertThat(bench.takeOne(PathMessage.class).kind()).isEqualTo(Outbound.Kind.REFRESH);
                assertThat(bench.takeOne(ResvMessage.class).kind()).isEqualTo(Outbound.Kind.REFRESH);
                times.add(second);
            }
        }
        assertThat(IntStream.range(1, times.size())
                        .map(i -> times.get(i) - times.get(i - 1))
                        .boxed()
                        .toList())
                .allMatch(gap -> gap >= 15 && gap <= 45)
                .anyMatch(gap -> gap < 20)
                .anyMatch(gap -> gap > 40);
    }

    @Test
    void refreshIsNotPassedOn() {
        bench.establish();
        bench.run(Duration.ofSeconds(15));
        bench.west(path());
        bench.east(resv());
        assertThat(bench.sent).isEmpty();
    }

    @Test
    void pathLivesFiveAndAQuarterOfTheNeighboursIntervals() {
        bench.establish(new TimeValues(4000));
        bench.run(Duration.ofMillis(20_999));
        assertThat(bench.engine.size()).isOne();
        bench.run(Duration.ofMillis(1));
        assertThat(bench.takeAll(PathTearMessage.class)).hasSize(1);
        assertThat(bench.count(EngineCounter.PATH_TIMEOUT)).isOne();
        bench.assertNothingIsLeft();
    }

    @Test
    void resvThatTimesOutIsTornUpstream() {
        bench.west(path());
        bench.east(resv(new TimeValues(4000)));
        bench.runSeconds(20);
        bench.engine.updateAll();
        bench.runSeconds(1);
        assertThat(bench.takeAll(ResvTearMessage.class)).hasSize(1);
        assertThat(bench.lsp().state()).isEqualTo(LspState.DOWN);
        assertThat(bench.kernel.entries()).isEmpty();
    }

    @Test
    void retryOfAnUnansweredPathIsPassedOn() {
        bench.west(path());
        bench.runSeconds(1);
        bench.west(path());
        assertThat(bench.takeAll(PathMessage.class)).hasSize(2);
    }

    @Test
    void retryOfAnAnsweredPathIsAnsweredAgain() {
        bench.establish();
        bench.runSeconds(1);
        bench.west(path());
        assertThat(bench.sent).extracting(out -> out.message().type()).containsExactly(MessageType.RESV);
    }

    @Test
    void summaryRefreshIsRefusedForStateOfAnotherNeighbour() {
        bench.west(path());
        assertThat(bench.engine.pathRefreshed(bench.engine.handle(KEY), WEST_HOP))
                .isTrue();
        assertThat(bench.engine.pathRefreshed(bench.engine.handle(KEY), NORTH_HOP))
                .isFalse();
        assertThat(bench.engine.resvRefreshed(bench.engine.handle(KEY), EAST_HOP))
                .isFalse();
    }

    @Test
    void newRefreshIntervalIsAnnouncedAtOnceAndThenKept() {
        bench.establish();
        bench.configure(settings -> settings.withRefreshInterval(Duration.ofSeconds(2)));
        bench.settle();
        assertThat(bench.take(PathMessage.class).timeValues()).isEqualTo(new TimeValues(2000));
        bench.runSeconds(3);
        assertThat(bench.takeAll(PathMessage.class)).isNotEmpty();
    }

    @Test
    void longerRefreshIntervalIsReachedInStepsOfThirtyPercent() {
        bench.establish(new TimeValues(3_600_000));
        bench.configure(settings -> settings.withRefreshInterval(Duration.ofSeconds(60)));
        bench.runSeconds(38);
        assertThat(announced()).containsExactly(39_000L);
        bench.runSeconds(60);
        assertThat(announced()).endsWith(50_700L, 60_000L);
    }

    @Test
    void lspsOfOneAgeComeToRefreshTogetherInSmallGroupsAndEachStaysWithinItsLimits() {
        Map<LspKey, Integer> lastSecond = new HashMap<>();
        for (int tunnel = 0; tunnel < 128; tunnel++) {
            bench.establish(tunnel(tunnel));
            lastSecond.put(new LspKey(tunnel(tunnel), SENDER), 0);
        }
        // Some fall out of step with their group.
        bench.engine.neighborRestarting(EAST_HOP);
        bench.engine.neighborUp(EAST_HOP);
        bench.settle();
        bench.sent.clear();
        List<Integer> together = new ArrayList<>();
        for (int second = 1; second <= 900; second++) {
            for (LspKey key : lastSecond.keySet()) {
                bench.engine.pathRefreshed(bench.engine.handle(key), WEST_HOP);
                bench.engine.resvRefreshed(bench.engine.handle(key), EAST_HOP);
            }
            bench.runSeconds(1);
            List<Outbound> paths = bench.takeAll(PathMessage.class);
            for (Outbound path : paths) {
                assertThat(second - lastSecond.put(path.states().getFirst().key(), second))
                        .isBetween(15, 45);
            }
            together.add(paths.size());
            bench.sent.clear();
        }
        assertThat(together.subList(600, 900)).contains(64).isSubsetOf(0, 64, 128);
        assertThat(lastSecond.values()).allMatch(second -> second >= 900 - 45);
    }

    private List<Long> announced() {
        return bench.takeAll(PathMessage.class).stream()
                .map(out -> out.message().require(TimeValues.class).refreshMs())
                .distinct()
                .toList();
    }
}
