package dev.sojourn.dataplane.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BandwidthTest {
    @ParameterizedTest
    @ValueSource(strings = {"10M", "10m", "10 Mbps", "10mbit", "10 Mbit/s", "10000000", "0.01G", " 10000k "})
    void theUsualSpellingsAgree(String text) {
        assertThat(Bandwidth.parse(text)).isEqualTo(new Bandwidth(10_000_000)).hasToString("10M");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "fast", "-1", "10 MBps", "10MB/s", "10MB", "1,000", "0.5", "999999999999T"})
    void unclearOrImpossibleValuesAreRefused(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> Bandwidth.parse(text));
    }

    @Property
    void whatIsPrintedReadsBack(@ForAll @LongRange(max = Long.MAX_VALUE) long bits) {
        assertThat(Bandwidth.parse(new Bandwidth(bits).toString()).bitsPerSecond())
                .isEqualTo(bits);
    }

    @Test
    void oddFloatsFromTheWireStayInRange() {
        assertThat(Bandwidth.ofBytesPerSecond(1_250_000f)).hasToString("10M");
        assertThat(Bandwidth.ofBytesPerSecond(Float.NaN)).isEqualTo(Bandwidth.ZERO);
        assertThat(Bandwidth.ofBytesPerSecond(-1f)).isEqualTo(Bandwidth.ZERO);
        assertThat(Bandwidth.ofBytesPerSecond(Float.POSITIVE_INFINITY).bitsPerSecond())
                .isEqualTo(Long.MAX_VALUE);
    }
}
