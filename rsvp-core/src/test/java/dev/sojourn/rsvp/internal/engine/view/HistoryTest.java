package dev.sojourn.rsvp.internal.engine.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.net.IpAddress;
import org.junit.jupiter.api.Test;

class HistoryTest {
    @Test
    void oldEventsGoAndTheNumbersRunOn() {
        History history = History.EMPTY;
        for (int i = 1; i <= 1000; i++) {
            history = history.plus(i, "event " + i, null);
            assertThat(history.events()).hasSizeBetween(Math.min(i, 24), 48);
        }
        assertThat(history.events()).allMatch(event -> event.text().equals("event " + event.number()));
        assertThat(history.events().getLast().number()).isEqualTo(1000);
    }

    @Test
    void onlyRepeatsFromTheSameNodeAreFolded() {
        IpAddress node = IpAddress.parse("192.0.2.1");
        History history = History.EMPTY.plus(1, "a", null).plus(2, "a", node).plus(3, "a", node);
        assertThat(history.events())
                .containsExactly(new History.Event(1, 1, "a", null, 1), new History.Event(2, 3, "a", node, 2));
    }
}
