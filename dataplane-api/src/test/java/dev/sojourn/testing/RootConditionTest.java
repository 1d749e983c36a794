package dev.sojourn.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class RootConditionTest {
    @Test
    void withoutRootATestIsSkippedWithThatReason() {
        assertThat(RootCondition.evaluate(1000, null).isDisabled()).isTrue();
        assertThat(RootCondition.evaluate(1000, null).getReason().orElseThrow()).contains("needs root");
    }

    @Test
    void underCiASkipIsAFailure() {
        assertThatThrownBy(() -> RootCondition.evaluate(1000, "true")).hasMessageContaining("may not be skipped");
        assertThat(RootCondition.evaluate(0, "true").isDisabled()).isFalse();
    }
}
