package dev.sojourn.dataplane.mpls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class LabelStackTest {
    @Test
    void anEntryHasTheLayoutOfRfc3032() {
        int entry = 0xF423FB40;
        assertThat(LabelStackEntry.of(999_999, 5, true, 64)).isEqualTo(entry);
        assertThat(LabelStackEntry.label(entry)).isEqualTo(999_999);
        assertThat(LabelStackEntry.trafficClass(entry)).isEqualTo(5);
        assertThat(LabelStackEntry.isBottom(entry)).isTrue();
        assertThat(LabelStackEntry.ttl(entry)).isEqualTo(64);
    }

    @Test
    void theChannelHeaderHasTheLayoutOfRfc5586() {
        assertThat(AssociatedChannelHeader.of(AssociatedChannelHeader.RTM)).isEqualTo(0x1000000F);
        assertThat(AssociatedChannelHeader.version(0x1200000F)).isEqualTo(2);
        assertThat(AssociatedChannelHeader.isHeader(0x45000054)).isFalse();
    }

    @Test
    void aRangeMayNotHoldReservedLabels() {
        assertThat(LabelRange.parse("16-19").size()).isEqualTo(4);
        assertThatIllegalArgumentException().isThrownBy(() -> LabelRange.parse("15-19"));
        assertThatIllegalArgumentException().isThrownBy(() -> LabelRange.parse("16-1048576"));
    }
}
