package dev.sojourn.speaker.internal.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HeapTrimmerTest {
    private final List<Integer> collectedAt = new ArrayList<>();
    private int lsps;
    private final HeapTrimmer trimmer = new HeapTrimmer(() -> lsps, () -> collectedAt.add(lsps));

    private void pass(int... counts) {
        for (int count : counts) {
            lsps = count;
            trimmer.check();
        }
    }

    @Test
    void itCollectsOnceWhenMostHaveGoneAndTheirNumberHasSettled() {
        pass(500_000, 100_000, 10, 12, 12, 12);

        assertThat(collectedAt).containsExactly(12);
    }

    @Test
    void itCausesNoPauseWhileManyAreLeftOrFewHaveGone() {
        pass(10_000, 0, 0, 500_000, 200_000, 200_000);

        assertThat(collectedAt).isEmpty();
    }
}
