package dev.sojourn.speaker.internal.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.rsvp.internal.engine.config.EngineSettings;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeapLimitsTest {
    @ParameterizedTest
    @CsvSource({"16, 1000, 128", "64, 16384, 512", "1024, 507904, 8192", "8192, 1000000, 40960"})
    void theLimitsGrowWithTheHeapUpToWhatIsConfigured(long heapMib, int lsps, int requestKib) {
        HeapLimits limits = new HeapLimits(heapMib << 20);

        assertThat(limits.fit(EngineSettings.of(Ipv4Address.ANY, List.of())).maxLsps())
                .isEqualTo(lsps);
        assertThat(limits.maxRequestBytes()).isEqualTo(requestKib << 10);
    }
}
