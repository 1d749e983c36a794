package dev.sojourn.speaker.internal.lsp;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.rsvp.internal.engine.RsvpEngine;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.speaker.internal.api.ApiException;
import dev.sojourn.speaker.internal.config.Configuration;
import dev.sojourn.speaker.internal.config.LspReader;
import dev.sojourn.speaker.internal.document.Document;
import dev.sojourn.speaker.internal.document.DocumentException;
import dev.sojourn.speaker.internal.document.Json;
import dev.sojourn.speaker.internal.feature.Speaker;
import dev.sojourn.speaker.internal.state.LspStore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The LSPs that should start at this router: those of the configuration file, and those that commands added. A change
 * is checked as a whole, then saved, and only then handed to the engine, so it happens entirely or not at all. Used on
 * the control thread alone, since it waits for the disk and for the signalling thread.
 */
public final class LspCatalog {
    private static final Logger LOG = LoggerFactory.getLogger(LspCatalog.class);

    /** How many LSPs the engine gets before it may look at its sockets again. */
    private static final int SLICE = 128;

    /** The tunnel ID has 16 bits. */
    private static final int MAX_LSPS = 65_535;

    /** What a change came to. */
    public record Outcome(int added, int changed, int deleted, int unchanged) {
        public ObjectNode toJson() {
            return Json.object()
                    .put("added", added)
                    .put("changed", changed)
                    .put("deleted", deleted)
                    .put("unchanged", unchanged);
        }
    }

    /** What to do about an LSP whose name is taken by one that a command added. */
    enum IfPresent {
        REFUSE,
        REFUSE_IF_DIFFERENT,
        REPLACE
    }

    private final Speaker speaker;
    private final LspStore store;
    private final Identities identities;
    private Map<String, SavedLsp> saved = new LinkedHashMap<>();
    private Map<String, LspDefinition> configured = Map.of();

    /** What the engine has been given. */
    private Map<String, LspDefinition> running = Map.of();

    /** Reads the saved LSPs, and signals nothing yet. */
    public LspCatalog(Speaker speaker, Path stateDir, LspReader reader, Identities identities) throws IOException {
        this.speaker = speaker;
        this.store = LspStore.definitions(stateDir);
        this.identities = identities;
        for (String line : store.load()) {
            try {
                LspDefinition definition = Document.parse("", line, reader::read);
                saved.put(definition.name(), new SavedLsp(definition, line));
            } catch (DocumentException e) {
                throw new IOException(
                        "%s holds an LSP that this version cannot read (%s); run the version that saved it, or move the file away"
                                .formatted(store.file(), e.getMessage()),
                        e);
            }
        }
    }

    /**
     * Checks the file's LSPs and makes room for them. An LSP in the file takes the place of a saved one of its name.
     * {@link #apply} must follow.
     */
    public void configure(Configuration file) throws IOException {
        List<LspDefinition> lsps = file.lsps();
        Map<String, LspDefinition> next = new LinkedHashMap<>();
        lsps.forEach(lsp -> next.put(lsp.name(), lsp));
        Map<String, SavedLsp> kept = new LinkedHashMap<>(saved);
        kept.keySet().removeAll(next.keySet());
        check(wanted(next, kept), lsps, file);
        if (kept.size() < saved.size()) {
            Set<String> taken = Set.copyOf(Sets.difference(saved.keySet(), kept.keySet()));
            save(kept);
            taken.forEach(name ->
                    LOG.info("LSP {} is in the configuration file now, and no longer among the saved ones", name));
        }
        configured = next;
    }

    Outcome add(Collection<SavedLsp> lsps, IfPresent ifPresent) throws IOException {
        Map<String, SavedLsp> next = new LinkedHashMap<>(saved);
        for (SavedLsp lsp : lsps) {
            String name = lsp.definition().name();
            requireNotConfigured(name, "change it there and run 'sojourn reload', or choose another name");
            SavedLsp old = next.put(name, lsp);
            boolean refused = old != null
                    && switch (ifPresent) {
                        case REFUSE -> true;
                        case REFUSE_IF_DIFFERENT -> !old.definition().equals(lsp.definition());
                        case REPLACE -> false;
                    };
            if (refused) {
                throw ApiException.refused(
                        "there is an LSP '" + name + "' already; choose another name, or change it with --replace");
            }
        }
        check(wanted(configured, next), lsps.stream().map(SavedLsp::definition).toList(), speaker.configuration());
        requireRoom(next.size() - saved.size());
        save(next);
        Outcome all = apply();
        return new Outcome(all.added(), all.changed(), 0, Math.max(0, lsps.size() - all.added() - all.changed()));
    }

    void delete(String name) throws IOException {
        requireNotConfigured(name, "remove it there and run 'sojourn reload'");
        Map<String, SavedLsp> next = new LinkedHashMap<>(saved);
        if (next.remove(name) == null) {
            throw IngressLsps.unknown(name);
        }
        save(next);
        apply();
    }

    /** Brings the engine into line. It hears nothing of an LSP that is as it was. */
    public Outcome apply() {
        Map<String, LspDefinition> wanted = wanted(configured, saved);
        List<String> deleted = List.copyOf(Sets.difference(running.keySet(), wanted.keySet()));
        List<LspDefinition> added = new ArrayList<>();
        List<LspDefinition> changed = new ArrayList<>();
        wanted.forEach((name, lsp) -> {
            if (!lsp.equals(running.get(name))) {
                (running.containsKey(name) ? changed : added).add(lsp);
            }
        });
        // Those with numbers from the last run go first, or a new one might be given the same.
        added.sort(Comparator.comparing(lsp -> identities.of(lsp.name()).isEmpty()));
        inSlices(deleted, speaker.engine()::delete);
        // A prefix may pass from one LSP to another, so every LSP lets go before any takes hold.
        inSlices(changed, lsp -> signal(withoutNewPrefixes(lsp)));
        inSlices(changed, this::signal);
        inSlices(added, this::signal);
        identities.retain(wanted.keySet());
        running = wanted;
        return new Outcome(added.size(), changed.size(), deleted.size(), wanted.size() - added.size() - changed.size());
    }

    private LspDefinition withoutNewPrefixes(LspDefinition lsp) {
        List<IpPrefix> before = running.getOrDefault(lsp.name(), lsp).prefixes();
        return new LspDefinition(
                lsp.name(),
                lsp.to(),
                lsp.via(),
                lsp.bandwidth(),
                lsp.setupPriority(),
                lsp.holdPriority(),
                lsp.affinities(),
                lsp.bidirectional(),
                lsp.prefixes().stream().filter(before::contains).toList(),
                lsp.options());
    }

    private void signal(LspDefinition lsp) {
        RsvpEngine engine = speaker.engine();
        try {
            if (engine.ingress(lsp.name()).isPresent()) {
                engine.modify(lsp);
            } else {
                identities.of(lsp.name()).ifPresentOrElse(identity -> engine.add(lsp, identity), () -> engine.add(lsp));
            }
        } catch (IllegalArgumentException e) {
            // The router has changed since the LSP was checked. It stays saved, and the others go on.
            LOG.error("LSP {} cannot be signalled: {}", lsp.name(), e.getMessage());
        }
    }

    private <T> void inSlices(List<T> items, Consumer<T> action) {
        for (List<T> slice : Lists.partition(items, SLICE)) {
            speaker.loop().submit(() -> slice.forEach(action)).syncUninterruptibly();
        }
    }

    private static Map<String, LspDefinition> wanted(
            Map<String, LspDefinition> configured, Map<String, SavedLsp> saved) {
        Map<String, LspDefinition> all = new LinkedHashMap<>(configured);
        saved.forEach((name, lsp) -> all.put(name, lsp.definition()));
        return all;
    }

    /** Refuses what the engine would refuse, before any of it has been done. */
    private void check(Map<String, LspDefinition> all, List<LspDefinition> asked, Configuration under) {
        int limit = Math.min(MAX_LSPS, under.engine().maxLsps());
        if (all.size() > limit) {
            throw ApiException.refused("%d LSPs would start at this router, and at most %d may; delete some%s"
                    .formatted(all.size(), limit, limit < MAX_LSPS ? ", or raise max-lsps" : ""));
        }
        for (LspDefinition lsp : asked) {
            if (speaker.network().isLocal(lsp.to()) || lsp.to().equals(under.routerId())) {
                throw ApiException.refused("LSP '%s' would end at %s, which is this router; name the far end"
                        .formatted(lsp.name(), lsp.to()));
            }
        }
        Map<IpPrefix, String> steered = new HashMap<>();
        for (LspDefinition lsp : all.values()) {
            for (IpPrefix prefix : lsp.prefixes()) {
                String other = steered.put(prefix, lsp.name());
                if (other != null) {
                    throw ApiException.refused(LspReader.sharedPrefix(prefix, other, lsp.name()));
                }
            }
        }
    }

    private void requireRoom(int more) {
        int limit = speaker.loop()
                .submit(() -> speaker.engine().settings().maxLsps())
                .syncUninterruptibly()
                .getNow();
        int held = speaker.loop()
                .submit(() -> speaker.engine().size())
                .syncUninterruptibly()
                .getNow();
        if (more > 0 && more > limit - held) {
            throw ApiException.refused(
                    "this router holds %d LSPs and has room for %d; delete some, or raise max-lsps or the heap"
                            .formatted(held, limit));
        }
    }

    private void requireNotConfigured(String name, String remedy) {
        if (configured.containsKey(name)) {
            throw ApiException.refused("LSP '" + name + "' is in the configuration file; " + remedy);
        }
    }

    private void save(Map<String, SavedLsp> next) throws IOException {
        try {
            store.save(next.values().stream().map(SavedLsp::line).toList());
        } catch (IOException e) {
            throw new IOException(e.getMessage() + "; nothing was changed, so mend that and try again", e);
        }
        saved = next;
    }
}
