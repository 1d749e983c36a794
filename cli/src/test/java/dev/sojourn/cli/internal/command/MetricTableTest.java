package dev.sojourn.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.speaker.internal.document.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class MetricTableTest {
    @Test
    void eachHopAndTheTotalAreShownWithTheirMarks() throws IOException {
        StringWriter text = new StringWriter();
        MetricTable.print(Json.parse("""
                {"cost": 30, "delay-us": 750, "delay-variation-us": 20, "delay-variation-combined": "sum",
                 "delay-bound-us": 700, "over-bound": ["delay"], "partial": ["delay-variation"],
                 "hops": [{"address": "10.0.1.1", "cost": 10, "delay-us": 250, "delay-variation-us": 20},
                          {"address": "10.0.1.2", "cost": 20, "delay-us": 500}]}"""), new PrintWriter(text));
        assertThat(text).hasToString("""
                  Metrics downstream
                    Link from  Cost        Delay (us)  Variation (us)
                    10.0.1.1     10               250              20
                    10.0.1.2     20               500               -
                    Total        30  (over-bound) 750    (partial) 20
                    The bound on the total delay is 700 us.
                    The total of delay variation is the sum of the links', which is its upper bound.
                """);
    }
}
