package dev.sojourn.speaker.internal.log;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.sojourn.speaker.internal.document.Json;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LogTest {
    private final AtomicLong nowNs = new AtomicLong();
    private final ListAppender<ILoggingEvent> lines = new ListAppender<>();
    private final LineLayout layout = new LineLayout();
    private Logger log;

    @BeforeEach
    void listen() {
        LoggerContext context = new LoggerContext();
        context.addTurboFilter(new RateLimit(nowNs::get));
        log = context.getLogger("dev.sojourn.Example");
        log.setLevel(Level.INFO);
        lines.start();
        log.addAppender(lines);
    }

    @Test
    void anEventIsOneLineWhateverItQuotes() throws IOException {
        log.warn("LSP {}", "a\nb\033[2J", new IllegalStateException("x\ny"));
        assertThat(layout.doLayout(lines.list.getFirst()))
                .hasLineCount(1)
                .contains(" WARN Example: LSP a\\x0ab\\x1b[2J: java.lang.IllegalStateException: x\\x0ay at ");
        layout.useJson(true);
        String line = layout.doLayout(lines.list.getFirst());
        assertThat(line).hasLineCount(1).doesNotContain("\033");
        assertThat(Json.parse(line).path("message").asText()).startsWith("LSP a\nb\033[2J");
    }

    @Test
    void aFloodOfOneKindIsCutAndHidesNoOther() {
        for (int i = 0; i < 1_000; i++) {
            log.info("flood {}", i);
        }
        log.info("other");
        nowNs.addAndGet(RateLimit.WINDOW_NS);
        log.info("flood {}", "again");
        assertThat(lines.list)
                .extracting(ILoggingEvent::getFormattedMessage)
                .hasSize(RateLimit.LINES_PER_WINDOW + 3)
                .endsWith(
                        "More than 100 lines like \"flood {}\" came; the rest are left out for up to 10 s",
                        "other",
                        "flood again");
    }
}
