package dev.sojourn.rtm.internal.timing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimingLimitsTest {
    @ParameterizedTest
    @CsvSource({"32, 1024, 128", "512, 16384, 2048", "8192, 16384, 2048"})
    void theLimitsGrowWithTheHeapUpToTheirStatedValues(long heapMib, int exchanges, int histograms) {
        TimingLimits limits = new TimingLimits(heapMib << 20);

        assertThat(limits.exchanges()).isEqualTo(exchanges);
        assertThat(limits.histograms()).isEqualTo(histograms);
    }
}
