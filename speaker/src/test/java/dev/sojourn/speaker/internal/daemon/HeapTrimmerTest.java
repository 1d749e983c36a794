package dev.sojourn.speaker.internal.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HeapTrimmerTest {
    private static final long BASE_BYTES = 10 << 20;

    private final List<Integer> collectedAt = new ArrayList<>();
    private long bytesPerLsp = 1000;
    private long usedBytes = BASE_BYTES;
    private int lsps;
    private final HeapTrimmer trimmer = new HeapTrimmer(() -> lsps, () -> usedBytes, () -> {
        collectedAt.add(lsps);
        usedBytes = BASE_BYTES + lsps * bytesPerLsp;
    });

    /** Lets the number of LSPs pass through these values. Those that go stay behind as garbage. */
    private void pass(int... counts) {
        for (int count : counts) {
            usedBytes += Math.max(0, count - lsps) * bytesPerLsp;
            lsps = count;
            trimmer.check();
        }
    }

    @Test
    void growthAloneCausesNoPause() {
        pass(1000, 100_000, 500_000, 500_000, 400_000);

        assertThat(collectedAt).isEmpty();
    }

    @Test
    void itCollectsOnceWhenMostLspsHaveGone() {
        pass(500_000, 10, 10, 10);

        assertThat(collectedAt).containsExactly(10);
    }

    @Test
    void lspsThatComeAndGoDoNotFillTheHeap() {
        for (int round = 0; round < 100; round++) {
            pass(60_000, 50_000);
            assertThat(usedBytes).isLessThan(200 << 20);
        }
    }

    @Test
    void largerLspsThanItExpectsCauseOneCollectionAndAreGivenBackToo() {
        bytesPerLsp = 5000;

        pass(60_000, 60_000, 60_000, 0, 0);

        assertThat(collectedAt).containsExactly(60_000, 0);
    }
}
