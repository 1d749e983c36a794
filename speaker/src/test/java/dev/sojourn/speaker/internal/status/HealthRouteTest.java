package dev.sojourn.speaker.internal.status;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.Test;

class HealthRouteTest {
    @Test
    void aLoopThatTakesNoWorkIsNamed() {
        Executor well = Runnable::run;
        Executor stuck = _ -> {};
        assertThat(HealthRoute.check(Map.of("timing", well), Duration.ofMillis(1)))
                .isCompleted();
        assertThatThrownBy(HealthRoute.check(Map.of("timing", well, "igp", stuck), Duration.ofMillis(1))::join)
                .hasMessageContaining("the igp thread does not answer");
    }
}
