package dev.sojourn.speaker.internal.lsp;

import dev.sojourn.rsvp.internal.engine.config.LspIdentity;
import dev.sojourn.rsvp.internal.engine.view.LspListener;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.speaker.internal.state.LspStore;
import io.netty.channel.EventLoop;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Remembers the tunnel and LSP ID of each LSP that starts here, so that after a restart the neighbours know it again
 * (RFC 3473 section 9.5.2). Losing them costs new labels and nothing else, so no fault here stops the daemon.
 */
public final class Identities implements LspListener {
    private static final Logger LOG = LoggerFactory.getLogger(Identities.class);
    private static final Pattern LINE = Pattern.compile("(\\d{1,5}) (\\d{1,5}) (.+)");

    /** While thousands come up, writing takes at most a tenth of the time. */
    private static final int REST_PER_WRITE = 10;

    private final LspStore store;
    private final EventLoop timer;
    private final Executor writer;
    private final Map<String, LspIdentity> byName = new ConcurrentHashMap<>();
    private final AtomicBoolean dirty = new AtomicBoolean();
    private volatile long nextWriteNs = System.nanoTime();

    /** Reads what the last run left. The file is written on {@code writer}. */
    public Identities(Path stateDir, EventLoop timer, Executor writer) {
        this.store = LspStore.identities(stateDir);
        this.timer = timer;
        this.writer = writer;
        try {
            for (String line : store.load()) {
                Matcher parts = LINE.matcher(line);
                if (parts.matches()) {
                    byName.put(
                            parts.group(3),
                            new LspIdentity(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2))));
                }
            }
        } catch (IOException e) {
            LOG.warn("{} cannot be used, so the LSPs that start here get new numbers", store.file());
        }
    }

    Optional<LspIdentity> of(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** Forgets all but these. */
    void retain(Set<String> names) {
        if (byName.keySet().retainAll(names)) {
            writeSoon();
        }
    }

    @Override
    public boolean wantsPlainLsps() {
        return false;
    }

    @Override
    public void changed(LspView lsp) {
        if (lsp.definition() != null && lsp.isUp() && lsp.active()) {
            LspIdentity identity =
                    new LspIdentity(lsp.key().tunnelId(), lsp.key().lspId());
            if (!identity.equals(byName.put(lsp.name(), identity))) {
                writeSoon();
            }
        }
    }

    private void writeSoon() {
        if (!dirty.getAndSet(true)) {
            timer.schedule(() -> writer.execute(this::flush), nextWriteNs - System.nanoTime(), TimeUnit.NANOSECONDS);
        }
    }

    /** Writes what has changed, now. Call it on the writer's thread. */
    public void flush() {
        if (!dirty.getAndSet(false)) {
            return;
        }
        long startNs = System.nanoTime();
        List<String> lines = new ArrayList<>();
        byName.forEach((name, identity) -> lines.add(identity.tunnelId() + " " + identity.lspId() + " " + name));
        try {
            store.save(lines);
        } catch (IOException e) {
            LOG.warn("After a restart, LSPs will get new numbers: {}", e.getMessage());
        }
        nextWriteNs = startNs + REST_PER_WRITE * (System.nanoTime() - startNs);
    }
}
