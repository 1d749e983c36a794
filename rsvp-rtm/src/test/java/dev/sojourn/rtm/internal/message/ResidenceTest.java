package dev.sojourn.rtm.internal.message;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ResidenceTest {
    @Test
    void theUnitIsNanosecondsTimes65536() {
        // IEEE 1588 section 13.3.2.7 gives 2.5 ns as its example.
        assertThat(new Residence(0x28000)).hasToString("2.500 ns");
        assertThat(Residence.scale(-3)).isEqualTo(-0x30000);
    }

    @Test
    void scalingAndAddingSaturateAtBothEnds() {
        assertThat(Residence.scale(1L << 47)).isEqualTo(Long.MAX_VALUE);
        assertThat(Residence.scale(Long.MIN_VALUE)).isEqualTo(Long.MIN_VALUE);
        assertThat(Residence.sum(Long.MAX_VALUE - 1, 2)).isEqualTo(Long.MAX_VALUE);
        assertThat(Residence.sum(Long.MIN_VALUE + 1, -2)).isEqualTo(Long.MIN_VALUE);
    }

    @Test
    void aValueThatIsTooBigStaysSo() {
        assertThat(new Residence(Residence.sum(Residence.TOO_BIG, -5))).hasToString("too big");
    }
}
