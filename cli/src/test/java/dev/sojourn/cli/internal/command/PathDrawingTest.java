package dev.sojourn.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.speaker.internal.document.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class PathDrawingTest {
    @Test
    void rtmNodesAreMarkedAndEachStretchHasItsTtl() throws IOException {
        StringWriter text = new StringWriter();
        PathDrawing.print(Json.parse("""
                {"recorded-route": [{"address": "10.0.2.2", "label": 100}, {"address": "192.0.2.4"},
                                    {"address": "10.0.3.2", "label": 101}, {"address": "10.0.4.2", "label": 102}],
                 "rtm": {"ttl": 2, "hops": [{"addresses": ["10.0.2.2"], "rtm": false},
                                            {"addresses": ["192.0.2.4", "10.0.3.2"], "rtm": true, "ttl": 1},
                                            {"addresses": ["10.0.4.2"], "rtm": true}]}}"""), new PrintWriter(text));
        assertThat(text).hasToString("""
                  Path
                    [RTM] this router
                      |   TTL 2
                      o   10.0.2.2  label 100
                      |
                    [RTM] 192.0.2.4, 10.0.3.2  label 101
                      |   TTL 1
                    [RTM] 10.0.4.2  label 102
                """);
    }
}
