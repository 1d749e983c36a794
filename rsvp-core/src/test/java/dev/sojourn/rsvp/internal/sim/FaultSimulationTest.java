package dev.sojourn.rsvp.internal.sim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.rsvp.object.Challenge;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FaultSimulationTest {
    static LongStream seeds() {
        return FaultScenario.seeds(16);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void onceFaultsStopEveryFeasibleLspIsUpAndAfterDeletionNothingIsLeft(long seed) {
        FaultScenario.run(seed, FaultScenario.Variant.NONE);
    }

    @Test
    void aSeedRepeatsItsRunToTheByte() {
        assertThat(trafficOf(7)).isEqualTo(trafficOf(7)).isNotEqualTo(trafficOf(8));
    }

    private static int trafficOf(long seed) {
        AtomicInteger hash = new AtomicInteger();
        FaultScenario.run(seed, new FaultScenario.Variant() {
            @Override
            public void equip(Simulation sim) {
                // A challenge's cookie is the one thing that must not follow from the seed.
                sim.tap(packet -> hash.set(31 * hash.get()
                        + Objects.hash(
                                packet.timeNs(),
                                packet.envelope(),
                                packet.message().find(Challenge.class).isPresent() ? 0 : packet.bytes())));
            }
        });
        return hash.get();
    }
}
