package dev.sojourn.dataplane.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.testing.Hex;
import org.junit.jupiter.api.Test;

class InternetChecksumTest {
    @Test
    void carriesWrapAround() {
        assertThat(InternetChecksum.of(Hex.buffer("0001 f203 f4f5 f6f7"), 0, 8)).isEqualTo(0x220d);
    }

    @Test
    void anOddLastOctetIsPaddedWithZero() {
        assertThat(InternetChecksum.of(Hex.buffer("ff 0102 03"), 1, 3)).isEqualTo(~0x0402 & 0xFFFF);
    }
}
