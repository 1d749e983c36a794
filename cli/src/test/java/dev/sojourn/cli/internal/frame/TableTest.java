package dev.sojourn.cli.internal.frame;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.speaker.internal.document.Json;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableTest {
    private static String text(Table table) {
        StringWriter text = new StringWriter();
        table.print(new PrintWriter(text));
        return text.toString();
    }

    @Test
    void columnsLineUpAndAbsentValuesAreDashes() {
        assertThat(text(new Table("Name", ">Label", "State")
                        .row("a", 100_000, "up")
                        .row("longer", null, Json.object().path("none"))))
                .isEqualTo("""
                        Name     Label  State
                        a       100000  up
                        longer       -  -
                        """);
    }

    @Test
    void aLongCellGoesOnInTheNextLineAndLosesNothing() {
        String text = text(new Table("Name", "State", "Note").row("x".repeat(255), "up", "word ".repeat(40)));
        assertThat(text.lines()).allMatch(line -> line.length() <= Table.MAX_WIDTH);
        assertThat(text.chars().filter(c -> c == 'x').count()).isEqualTo(255);
        assertThat(text.split("word", -1)).hasSize(41);
    }

    @Test
    void aNameFromTheWireStaysText() {
        assertThat(text(new Table("Name").row(Json.tree("a\033[2J\nb\u202e"))))
                .isEqualTo("Name\na\\x1b[2J\\x0ab\\x{202e}\n");
    }

    @ParameterizedTest
    @CsvSource({"0,0", "999,999", "64000,64k", "9999999,10M", "2488320000,2.488G", "5000000000000000,5000T"})
    void aRateHasAtMostFourDigits(long bitsPerSecond, String text) {
        assertThat(Cells.rate(Json.tree(bitsPerSecond))).isEqualTo(text);
    }
}
