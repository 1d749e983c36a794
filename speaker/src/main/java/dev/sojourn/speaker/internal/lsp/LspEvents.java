package dev.sojourn.speaker.internal.lsp;

import dev.sojourn.rsvp.internal.engine.view.History;
import dev.sojourn.rsvp.internal.engine.view.LspError;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.LspListener;
import dev.sojourn.rsvp.internal.engine.view.LspState;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.speaker.internal.status.Events;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs what happens to the LSPs that start here, and reports every LSP's history to whoever monitors. */
public final class LspEvents implements LspListener {
    private static final Logger LOG = LoggerFactory.getLogger(LspEvents.class);

    private final Events events;
    private final LspJson json;

    /** What was last logged of each LSP that starts here. */
    private final Map<LspKey, String> logged = new HashMap<>();

    /** The last event that was reported of each LSP; kept only while someone monitors. */
    private final Map<LspKey, History.Event> reported = new HashMap<>();

    public LspEvents(Events events, LspJson json) {
        this.events = events;
        this.json = json;
    }

    @Override
    public void changed(LspView lsp) {
        if (lsp.definition() != null) {
            log(lsp);
        }
        report(lsp);
    }

    @Override
    public void removed(LspView lsp) {
        if (logged.remove(lsp.key()) != null && !lsp.history().events().isEmpty()) {
            LOG.info(
                    "LSP {} (LSP ID {}) has ended: {}",
                    lsp.name(),
                    lsp.key().lspId(),
                    lsp.history().events().getLast().text());
        }
        report(lsp);
        reported.remove(lsp.key());
    }

    private void log(LspView lsp) {
        LspError error = lsp.lastError();
        if (lsp.isUp()) {
            if (!"".equals(logged.put(lsp.key(), ""))) {
                LOG.info(
                        "LSP {} (LSP ID {}) to {} is up",
                        lsp.name(),
                        lsp.key().lspId(),
                        lsp.key().to());
            }
        } else if (lsp.state() == LspState.DOWN && error != null) {
            String cause = LspJson.describe(error);
            if (!cause.equals(logged.put(lsp.key(), cause))) {
                LOG.warn(
                        "LSP {} (LSP ID {}) to {} is down: {}",
                        lsp.name(),
                        lsp.key().lspId(),
                        lsp.key().to(),
                        cause);
            }
        }
    }

    private void report(LspView lsp) {
        OptionalLong sinceNs = events.watchedSinceNs();
        if (sinceNs.isEmpty()) {
            reported.clear();
            return;
        }
        History.Event last = reported.get(lsp.key());
        for (History.Event event : lsp.history().events()) {
            boolean isNew = last == null
                    || event.number() > last.number()
                    || (event.number() == last.number() && event.count() > last.count());
            if (isNew && event.timeNs() - sinceNs.getAsLong() >= 0) {
                reported.put(lsp.key(), event);
                events.send(Json.object()
                        .put("time", Json.time(json.timeOf(event)))
                        .put("type", "lsp")
                        .put("lsp", lsp.name())
                        .put("role", Json.keyword(lsp.role()))
                        .put("state", Json.keyword(lsp.state()))
                        .put("text", event.text() + (event.node() == null ? "" : " (from " + event.node() + ")")));
            }
        }
    }
}
