package dev.sojourn.igp.internal.isis;

import dev.sojourn.dataplane.internal.TimerQueue.Timer;
import dev.sojourn.igp.internal.isis.LspEntry.Age;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SequencedSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The update process on one point-to-point circuit (ISO 10589 sections 7.3.15 and 7.3.17). */
final class Flooding {
    private static final Duration RETRANSMIT_INTERVAL = Duration.ofSeconds(5);
    private static final Duration CSNP_INTERVAL = Duration.ofSeconds(10);
    private static final Duration PACE = Duration.ofMillis(20);
    private static final int LSPS_PER_BURST = 20;
    private static final int MAX_PSNP_ENTRIES = 10_000;

    private final Circuit circuit;
    private final LinkStateDatabase database;
    private final Consumer<LspEntry> rivals;

    /** The SRM flags: what waits for its turn, and what waits for an acknowledgement. */
    private final SequencedSet<LspId> unsent = new LinkedHashSet<>();

    private final Set<LspId> unacknowledged = new LinkedHashSet<>();

    /** The SSN flags: acknowledgements and requests. */
    private final Map<LspId, LspEntry> toReport = new LinkedHashMap<>();

    private final Timer sendTimer = Timer.of(this::sendBurst);
    private final Timer retransmitTimer = Timer.of(this::retransmit);
    private final Timer psnpTimer = Timer.of(this::sendPsnps);
    private final Timer csnpTimer = Timer.of(this::sendCsnps);
    private boolean running;

    /** {@code rivals} hears of each version of an own LSP that is newer than the database's. */
    Flooding(Circuit circuit, LinkStateDatabase database, Consumer<LspEntry> rivals) {
        this.circuit = circuit;
        this.database = database;
        this.rivals = rivals;
    }

    /** The CSNPs make the router send what we lack, and ask for what it lacks. */
    void start() {
        if (!running) {
            running = true;
            sendCsnps();
        }
    }

    void stop() {
        running = false;
        unsent.clear();
        unacknowledged.clear();
        toReport.clear();
        circuit.scheduler.cancel(sendTimer, retransmitTimer, psnpTimer, csnpTimer);
    }

    /** Sends the database's copy until it is acknowledged. */
    void flood(LspId id) {
        if (running) {
            toReport.remove(id);
            unacknowledged.remove(id);
            unsent.add(id);
            circuit.scheduler.ensure(sendTimer, PACE);
        }
    }

    /** Sends all that waits, without pacing, for a speaker that is about to stop. */
    void flush() {
        while (!unsent.isEmpty()) {
            sendBurst();
        }
    }

    /** Sections 7.3.15.1 and 7.3.16.4. */
    void receive(Lsp lsp) {
        LspEntry theirs = lsp.entry();
        LspEntry ours = database.entry(theirs.id());
        Age age = ours == null ? Age.NEWER : theirs.comparedWith(ours);
        if (age == Age.OLDER) {
            flood(theirs.id());
            return;
        }
        if (age == Age.NEWER) {
            if (!database.hasRoomFor(lsp)) {
                circuit.faults.report(IsisCounter.DATABASE_FULL, "the IS-IS database has no room for " + theirs.id());
                return;
            }
            if (ours != null || !theirs.isPurge()) {
                database.put(lsp);
            }
            noteIfOwn(theirs);
        }
        settle(theirs.id());
        report(theirs);
    }

    /** Section 7.3.15.2. */
    void receive(Snp snp) {
        snp.entries().forEach(this::compare);
        Snp.Range range = snp.range();
        if (range != null) {
            Set<LspId> listed = snp.entries().stream().map(LspEntry::id).collect(Collectors.toSet());
            for (LspEntry ours : database.entries(range.start(), range.end())) {
                if (!ours.isPurge() && !listed.contains(ours.id())) {
                    flood(ours.id());
                }
            }
        }
    }

    private void compare(LspEntry theirs) {
        LspEntry ours = database.entry(theirs.id());
        if (ours == null && (theirs.isPurge() || theirs.sequence() == 0)) {
            return;
        }
        switch (ours == null ? Age.NEWER : theirs.comparedWith(ours)) {
            case OLDER -> flood(theirs.id());
            case SAME -> settle(theirs.id());
            case NEWER -> {
                settle(theirs.id());
                report(LspEntry.request(theirs.id()));
                // The LSP itself may be signed with a key that is gone (RFC 5304 section 2.1).
                noteIfOwn(theirs);
            }
        }
    }

    private void noteIfOwn(LspEntry newer) {
        if (circuit.isOwn(newer.id())) {
            rivals.accept(newer);
        }
    }

    private void settle(LspId id) {
        unsent.remove(id);
        unacknowledged.remove(id);
    }

    private void report(LspEntry entry) {
        toReport.put(entry.id(), entry);
        if (toReport.size() >= MAX_PSNP_ENTRIES) {
            sendPsnps();
        }
        circuit.scheduler.ensure(psnpTimer, PACE);
    }

    private void sendBurst() {
        for (int sent = 0; sent < LSPS_PER_BURST && !unsent.isEmpty(); sent++) {
            LspId id = unsent.removeFirst();
            Lsp lsp = database.get(id);
            LspEntry entry = database.entry(id);
            if (lsp != null && entry != null) {
                // Section 7.3.16.3: each hop takes a second off.
                circuit.send(lsp.withLifetime(entry.isPurge() ? 0 : Math.max(1, entry.lifetimeS() - 1)));
                unacknowledged.add(id);
                circuit.scheduler.ensure(retransmitTimer, RETRANSMIT_INTERVAL);
            }
        }
        if (!unsent.isEmpty()) {
            circuit.scheduler.set(sendTimer, PACE);
        }
    }

    private void retransmit() {
        circuit.counters.add(IsisCounter.LSPS_RETRANSMITTED, unacknowledged.size());
        List.copyOf(unacknowledged).forEach(this::flood);
    }

    private void sendPsnps() {
        send(Snp.partial(circuit.settings().system(), List.copyOf(toReport.values())));
        toReport.clear();
    }

    /** ISO 10589 sends them once; repeating them mends a first set that was lost. */
    private void sendCsnps() {
        send(Snp.complete(circuit.settings().system(), database.entries(LspId.FIRST, LspId.LAST)));
        circuit.scheduler.set(csnpTimer, CSNP_INTERVAL);
    }

    private void send(List<Snp> snps) {
        snps.forEach(snp -> circuit.send(
                snp.encode(circuit.settings().level(), circuit.settings().lspKeys())));
    }
}
