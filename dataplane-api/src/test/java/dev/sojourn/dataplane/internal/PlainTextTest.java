package dev.sojourn.dataplane.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PlainTextTest {
    @Test
    void controlAndReorderingCharactersAreSpelledOut() {
        assertThat(PlainText.of("a\033[2J\n" + Character.toString(0x202E) + "é"))
                .isEqualTo("a\\x1b[2J\\x0a\\x{202e}é");
    }
}
