package dev.sojourn.cli.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.cli.internal.measure.Sample.Kind;
import dev.sojourn.testing.Hex;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ClockErrorTest {
    private static final String SIGNALING = "0c02" + "00".repeat(42);

    @Test
    void bothMonitorRecordsAreRead() {
        String port = "00".repeat(10) + "0007";
        assertThat(Sample.decode(Hex.buffer(SIGNALING + "8004 002c" + port
                        + "000000000002 00000005  0000000000038000  00000000  000000000003 00000009")))
                .contains(new Sample(Kind.SYNC, 2_000_000_005L, 3.5, 3_000_000_009L));
        assertThat(Sample.decode(Hex.buffer(SIGNALING + "7f00 0028" + port
                        + "000000000002 00000005  ffffffffffff0000  000000000003 00000009")))
                .contains(new Sample(Kind.DELAY, 2_000_000_005L, -1, 3_000_000_009L));
        assertThat(Sample.decode(Hex.buffer(SIGNALING + "8004 002c"))).isEmpty();
    }

    @Test
    void theErrorIsWhatNeitherCorrectionNorPathDelayAccountsFor() {
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < 10; i++) {
            samples.add(new Sample(Kind.SYNC, 0, 0, 100));
            samples.add(new Sample(Kind.DELAY, 0, 0, 100));
        }
        samples.add(new Sample(Kind.SYNC, 1000, 0, 6100));
        samples.add(new Sample(Kind.SYNC, 2000, 5000, 7100));

        assertThat(ClockError.of(samples)).containsExactly(new ClockError(6100, 5000), new ClockError(7100, 0));
    }
}
