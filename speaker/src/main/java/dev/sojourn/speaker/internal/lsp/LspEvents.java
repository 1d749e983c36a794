package dev.sojourn.speaker.internal.lsp;

import dev.sojourn.rsvp.internal.engine.view.History;
import dev.sojourn.rsvp.internal.engine.view.LspError;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.LspListener;
import dev.sojourn.rsvp.internal.engine.view.LspState;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.speaker.internal.feature.Speaker;
import dev.sojourn.speaker.internal.status.Events;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs what happens to the LSPs that start here, and reports every LSP's history to whoever monitors. */
public final class LspEvents implements LspListener {
    private static final Logger LOG = LoggerFactory.getLogger(LspEvents.class);

    private final Speaker speaker;
    private final Events events;
    private final LspJson json;

    /** The LSPs that the log has as up. */
    private final Set<LspKey> up = new HashSet<>();

    /** Why the log has an LSP as down. Each attempt has a new LSP ID, so this goes by name. */
    private final Map<String, String> causes = new HashMap<>();

    /** The last event that was reported of each LSP; kept only while someone monitors. */
    private final Map<LspKey, History.Event> reported = new HashMap<>();

    public LspEvents(Speaker speaker, Events events, LspJson json) {
        this.speaker = speaker;
        this.events = events;
        this.json = json;
    }

    @Override
    public boolean wantsPlainLsps() {
        return !reported.isEmpty() || events.watchedSinceNs().isPresent();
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
        String name = lsp.name();
        if (up.remove(lsp.key())) {
            List<History.Event> history = lsp.history().events();
            LOG.info(
                    "LSP {} (LSP ID {}) has ended: {}",
                    name,
                    lsp.key().lspId(),
                    history.isEmpty() ? "removed" : history.getLast().text());
        }
        if (lsp.definition() != null && causes.containsKey(name)) {
            // Only once the engine has finished does it show whether another attempt follows.
            speaker.loop().execute(() -> {
                if (speaker.engine().ingress(name).isEmpty()) {
                    causes.remove(name);
                }
            });
        }
        report(lsp);
        reported.remove(lsp.key());
    }

    private void log(LspView lsp) {
        LspError error = lsp.lastError();
        if (lsp.isUp()) {
            if (up.add(lsp.key())) {
                causes.remove(lsp.name());
                LOG.info(
                        "LSP {} (LSP ID {}) to {} is up",
                        lsp.name(),
                        lsp.key().lspId(),
                        lsp.key().to());
            }
        } else if (lsp.state() == LspState.DOWN && error != null) {
            up.remove(lsp.key());
            String cause = LspJson.describe(error);
            if (!cause.equals(causes.put(lsp.name(), cause))) {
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
