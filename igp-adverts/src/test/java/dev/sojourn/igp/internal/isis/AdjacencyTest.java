package dev.sojourn.igp.internal.isis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.igp.internal.isis.ThreeWay.State;
import dev.sojourn.igp.internal.te.Source;
import dev.sojourn.testing.Hex;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdjacencyTest {
    private final Bench bench = new Bench();

    @ParameterizedTest
    @CsvSource({
        "DOWN, DOWN, INITIALIZING", "DOWN, INITIALIZING, UP", "DOWN, UP, DOWN",
        "INITIALIZING, DOWN, INITIALIZING", "INITIALIZING, INITIALIZING, UP", "INITIALIZING, UP, UP",
        "UP, DOWN, INITIALIZING", "UP, INITIALIZING, UP", "UP, UP, UP"
    })
    void theHandshakeFollowsTheStateTable(State before, State received, State after) {
        if (before != State.DOWN) {
            bench.hello(before == State.UP ? State.INITIALIZING : State.DOWN, 30);
        }
        bench.hello(received, 30);
        assertThat(bench.lastHello().threeWay())
                .isEqualTo(
                        after == State.DOWN
                                ? new ThreeWay(after, 1, null, null)
                                : new ThreeWay(after, 1, Samples.ROUTER, 5));
    }

    @Test
    void aRouterWithoutTheThreeWayOptionIsTakenAtItsWord() {
        bench.deliver(new Hello(2, Samples.ROUTER, 30, List.of(), null));
        assertThat(bench.speaker.status().adjacency()).isEqualTo("up");
    }

    @Test
    void aHelloForAnotherSystemOrCircuitIsDiscarded() {
        bench.deliver(
                new Hello(2, Samples.ROUTER, 30, List.of(), new ThreeWay(State.INITIALIZING, 5, new SystemId(9), 1)));
        bench.deliver(new Hello(
                2, Samples.ROUTER, 30, List.of(), new ThreeWay(State.INITIALIZING, 5, Samples.NET.system(), 2)));
        assertThat(bench.speaker.status().adjacency()).isEqualTo("down");
        assertThat(bench.counters.get(IsisCounter.HELLOS_REJECTED)).isEqualTo(2);
    }

    @Test
    void anUnknownThreeWayStateIsDiscarded() {
        Hello hello = new Hello(2, Samples.ROUTER, 30, List.of(), new ThreeWay(State.DOWN, null, null, null));
        bench.deliver(hello.encode(Samples.ROUTER_ID, Keyring.NONE).setByte(26, 3));
        assertThat(bench.speaker.status().adjacency()).isEqualTo("down");
        assertThat(bench.counters.get(IsisCounter.MALFORMED_PDUS)).isOne();
    }

    @Test
    void onlyTheConfiguredRouterBecomesANeighbor() {
        bench.deliver(new Hello(2, new SystemId(7), 30, List.of(), null));
        assertThat(bench.statusLine())
                .contains("down: hellos come from 0000.0000.0007, but isis.router is 0000.0000.0002");
    }

    @Test
    void aMisconfiguredRouterIsExplained() {
        bench.deliver(new Hello(1, Samples.ROUTER, 30, List.of(), null));
        assertThat(bench.statusLine()).contains("does not run level 2");
        bench.deliver(Hex.buffer("83 1b 01 00 10 01 00 00  02 000000000002 001e 001b 40 00000000000201"));
        assertThat(bench.statusLine()).contains("isis network point-to-point");
    }

    @Test
    void levelOneNeedsACommonArea() {
        Bench levelOne = new Bench(Samples.settings(Level.ONE, Keyring.NONE));
        levelOne.deliver(new Hello(1, Samples.ROUTER, 30, List.of("490002"), null));
        assertThat(levelOne.statusLine()).contains("down: the router is not in the area");
        levelOne.up().routerSays(1);
        assertThat(levelOne.takeLsps())
                .singleElement()
                .returns((byte) 1, lsp -> lsp.octets().getByte(26));
    }

    @Test
    void silenceEndsTheAdjacencyButKeepsTheTopology() {
        bench.hello(State.INITIALIZING, 30);
        bench.routerSays(1);
        bench.time.passSeconds(29);
        assertThat(bench.statusLine()).isEqualTo("adjacency with 0000.0000.0002 up");
        bench.time.passSeconds(1);
        assertThat(bench.statusLine()).contains("down: the router's hellos stopped");
        assertThat(bench.counters.get(IsisCounter.ADJACENCY_LOSSES)).isOne();
        assertThat(bench.database.reportedBy(Source.ISIS)).hasSize(1);
    }

    @Test
    void pdusWithTheWrongKeyAreCountedAndChangeNothing() {
        Bench keyed = new Bench(Samples.settings(Level.TWO, Samples.md5("right")));
        keyed.deliver(
                new Hello(2, Samples.ROUTER, 30, List.of(), null).encode(Samples.ROUTER_ID, Samples.md5("wrong")));
        assertThat(keyed.statusLine()).contains("down: the router's hellos match none of isis.hello-keys");

        keyed.up().deliver(Samples.lsp(Samples.system(2).fragment(0), 1).octets());
        keyed.deliver(new Snp(Samples.ROUTER, null, List.of()).encode(Level.TWO, Keyring.NONE));
        assertThat(keyed.counters.get(IsisCounter.AUTHENTICATION_FAILURES)).isEqualTo(3);
        assertThat(keyed.storedIds()).isEmpty();
        assertThat(keyed.sent).isNotEmpty().allMatch(Samples.md5("right")::accepts);
    }
}
