package dev.sojourn.igp.internal.isis;

import com.google.common.collect.Maps;
import dev.sojourn.dataplane.internal.TimerQueue.Timer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The LSPs of the level, in order, as they age (ISO 10589 section 7.3.16). */
final class LinkStateDatabase {
    static final Duration ZERO_AGE_LIFETIME = Duration.ofSeconds(60);

    /** Twice what 10,000 routers with full LSPs take. */
    static final int MAX_OCTETS = 32 << 20;

    /** Charged for each LSP, so that tiny ones are bounded too. */
    private static final int OVERHEAD = 256;

    private final Circuit circuit;
    private final Runnable listener;
    private final NavigableMap<LspId, Stored> lsps = new TreeMap<>();
    private int octets;

    private final class Stored extends Timer {
        final Lsp lsp;

        Stored(Lsp lsp) {
            this.lsp = lsp;
        }

        /** A live LSP never shows 0, which would purge it. */
        LspEntry entry() {
            long remainingS = TimeUnit.NANOSECONDS.toSeconds(deadlineNs() - circuit.scheduler.nowNs());
            return lsp.entry().isPurge() ? lsp.entry() : lsp.entry().withLifetime(Math.clamp(remainingS, 1, 0xFFFF));
        }

        /** The router ages its own copy, so a listener need not flood a purge, and cannot flood a wrong one. */
        @Override
        protected void fire(long nowNs) {
            remove(lsp.entry().id());
            if (!lsp.entry().isPurge()) {
                circuit.counters.increment(IsisCounter.LSPS_EXPIRED);
                listener.run();
            }
        }
    }

    /** The listener hears of changes in content, and not of mere refreshes. */
    LinkStateDatabase(Circuit circuit, Runnable listener) {
        this.circuit = circuit;
        this.listener = listener;
    }

    boolean hasRoomFor(Lsp lsp) {
        Lsp old = get(lsp.entry().id());
        int growth = weight(lsp) - (old == null ? 0 : weight(old));
        return growth <= 0 || octets + growth <= MAX_OCTETS;
    }

    void put(Lsp lsp) {
        LspEntry entry = lsp.entry();
        Lsp old = remove(entry.id());
        Stored stored = new Stored(lsp);
        lsps.put(entry.id(), stored);
        octets += weight(lsp);
        circuit.scheduler.set(stored, entry.isPurge() ? ZERO_AGE_LIFETIME : Duration.ofSeconds(entry.lifetimeS()));
        if (old == null
                || old.entry().isPurge() != entry.isPurge()
                || !old.contents().equals(lsp.contents())) {
            listener.run();
        }
    }

    @Nullable
    Lsp get(LspId id) {
        Stored stored = lsps.get(id);
        return stored == null ? null : stored.lsp;
    }

    /** With the lifetime that remains. */
    @Nullable
    LspEntry entry(LspId id) {
        Stored stored = lsps.get(id);
        return stored == null ? null : stored.entry();
    }

    /** Both ends are included. */
    List<LspEntry> entries(LspId first, LspId last) {
        return lsps.subMap(first, true, last, true).values().stream()
                .map(Stored::entry)
                .toList();
    }

    /** The contents of each source's fragments, joined. A source counts only while its fragment 0 lives. */
    Map<SourceId, LspContents> sources() {
        Map<SourceId, List<LspContents>> fragments = new LinkedHashMap<>();
        lsps.forEach((id, stored) -> {
            if (!stored.lsp.entry().isPurge() && (id.fragment() == 0 || fragments.containsKey(id.source()))) {
                fragments.computeIfAbsent(id.source(), _ -> new ArrayList<>()).add(stored.lsp.contents());
            }
        });
        return new LinkedHashMap<>(Maps.transformValues(fragments, LspContents::join));
    }

    void clear() {
        List.copyOf(lsps.keySet()).forEach(this::remove);
    }

    private @Nullable Lsp remove(LspId id) {
        Stored stored = lsps.remove(id);
        if (stored == null) {
            return null;
        }
        circuit.scheduler.cancel(stored);
        octets -= weight(stored.lsp);
        return stored.lsp;
    }

    private static int weight(Lsp lsp) {
        return OVERHEAD + lsp.octets().readableBytes();
    }
}
