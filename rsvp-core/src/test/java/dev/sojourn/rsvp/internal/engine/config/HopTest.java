package dev.sojourn.rsvp.internal.engine.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HopTest {
    @ParameterizedTest
    @ValueSource(strings = {"10.0.2.2", "loose 2001:db8::1", "unnumbered 192.0.2.4 4294967295"})
    void readsWhatItPrints(String text) {
        assertThat(Hop.parse(" " + text.toUpperCase(Locale.ROOT))).hasToString(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "loose", "lose 10.0.0.1", "unnumbered 192.0.2.4", "unnumbered 192.0.2.4 4294967296"})
    void refusesAnythingElse(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> Hop.parse(text));
    }
}
