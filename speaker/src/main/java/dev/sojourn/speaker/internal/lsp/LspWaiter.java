package dev.sojourn.speaker.internal.lsp;

import dev.sojourn.rsvp.internal.engine.RsvpEngine;
import dev.sojourn.rsvp.internal.engine.view.LspError;
import dev.sojourn.rsvp.internal.engine.view.LspListener;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.speaker.internal.feature.Speaker;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;

/** Tells when LSPs have come up. Used on the signalling thread. */
final class LspWaiter implements LspListener {
    /** So many LSPs are looked at before the sockets have a turn. */
    private static final int SLICE = 128;

    /** A set of LSPs that someone waits for. */
    static final class Wait {
        private final Set<String> pending = new HashSet<>();
        private final CompletableFuture<Wait> over = new CompletableFuture<>();

        private final boolean single;
        private int unseen;

        private Wait(int lsps) {
            single = lsps == 1;
            unseen = lsps;
        }

        int pending() {
            return pending.size() + unseen;
        }

        /** Completes when all are up, or the time has run out. */
        CompletableFuture<Wait> over() {
            return over;
        }
    }

    private final Speaker speaker;
    private final List<Wait> waits = new CopyOnWriteArrayList<>();

    LspWaiter(Speaker speaker) {
        this.speaker = speaker;
    }

    Wait waitFor(List<String> names, Duration limit) {
        Wait wait = new Wait(names.size());
        waits.add(wait);
        wait.over.thenRun(() -> waits.remove(wait));
        survey(wait, names, limit);
        return wait;
    }

    /** Finds which are not up yet, and then starts the time. */
    private void survey(Wait wait, List<String> names, Duration limit) {
        int end = Math.min(SLICE, names.size());
        names.subList(0, end).stream().filter(name -> !isUp(name, wait.single)).forEach(wait.pending::add);
        wait.unseen -= end;
        if (wait.unseen > 0) {
            speaker.loop()
                    .schedule(() -> survey(wait, names.subList(end, names.size()), limit), 0, TimeUnit.NANOSECONDS);
        } else if (wait.pending.isEmpty()) {
            wait.over.complete(wait);
        } else {
            var timeout =
                    speaker.loop().schedule(() -> wait.over.complete(wait), limit.toNanos(), TimeUnit.NANOSECONDS);
            wait.over.thenRun(() -> timeout.cancel(false));
        }
    }

    @Override
    public boolean wantsPlainLsps() {
        return !waits.isEmpty();
    }

    @Override
    public void changed(LspView lsp) {
        for (Wait wait : waits) {
            if (wait.pending.contains(lsp.name()) && isUp(lsp.name(), wait.single)) {
                wait.pending.remove(lsp.name());
                if (wait.pending() == 0) {
                    wait.over.complete(wait);
                }
            }
        }
    }

    @Override
    public void removed(LspView lsp) {
        changed(lsp);
    }

    /** Why an LSP does not count as up. */
    String trouble(String name) {
        return speaker.engine().lsps(name).stream()
                .filter(lsp -> lsp.definition() != null)
                .map(LspView::lastError)
                .filter(Objects::nonNull)
                .max(Comparator.comparingLong(LspError::timeNs))
                .map(LspJson::describe)
                .orElse("no answer has come");
    }

    /**
     * Up in both directions if it has two.
     *
     * @param settled whether a newer LSP of its tunnel must have taken over too; finding that out looks at every LSP
     */
    private boolean isUp(String name, boolean settled) {
        RsvpEngine engine = speaker.engine();
        LspView lsp = engine.ingress(name).filter(LspView::isUp).orElse(null);
        if (lsp == null
                || (settled
                        && engine.lsps(name).stream().anyMatch(other -> other.definition() != null && !other.isUp()))) {
            return false;
        }
        return lsp.pairing() == null
                || lsp.partner().flatMap(engine::lsp).filter(LspView::isUp).isPresent();
    }
}
