package dev.sojourn.igp.internal.isis;

import dev.sojourn.dataplane.internal.TimerQueue.Timer;
import dev.sojourn.igp.internal.wire.Tlv;
import dev.sojourn.igp.internal.wire.TlvFormat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Keeps the speaker's own LSPs in the network: fragments, sequence numbers, refresh and purge. */
final class Originator {
    /** Leaves room for the longest authentication TLV, so that a change of key moves nothing between fragments. */
    private static final int ROOM = Pdu.MAX_LENGTH - PduType.L2_LSP.headerLength - 69;

    private final Circuit circuit;
    private final LinkStateDatabase database;
    private final Consumer<LspId> flooding;

    /** What each fragment holds in the network, as far as we know. */
    private final Map<LspId, List<Tlv>> published = new HashMap<>();

    /** Versions that others hold and that we did not just send: from before a restart, or from a namesake. */
    private final Map<LspId, LspEntry> rivals = new HashMap<>();

    private final Timer refreshTimer = Timer.of(this::refresh);
    private final Timer suspension = Timer.of(this::resume);
    private List<List<Tlv>> fragments = List.of();

    Originator(Circuit circuit, LinkStateDatabase database, Consumer<LspId> flooding) {
        this.circuit = circuit;
        this.database = database;
        this.flooding = flooding;
    }

    /** The next {@link #publish} outbids or purges this version (ISO 10589 sections 7.3.16.1 and 7.3.15.1 c). */
    void noteRival(LspEntry entry) {
        rivals.merge(entry.id(), entry, (one, other) -> one.sequence() > other.sequence() ? one : other);
    }

    /** Sends the fragments that changed, and purges those that are no longer needed. The first TLVs go in fragment 0. */
    void publish(List<Tlv> tlvs) {
        fragments = split(tlvs);
        reconcile();
    }

    void refresh() {
        published.clear();
        circuit.scheduler.cancel(refreshTimer);
        reconcile();
    }

    /** Purges everything. */
    void stop() {
        publish(List.of());
        circuit.scheduler.cancel(refreshTimer, suspension);
    }

    private void reconcile() {
        SourceId self = SourceId.of(circuit.settings().system());
        Map<LspId, List<Tlv>> wanted = new TreeMap<>();
        for (int i = 0; i < fragments.size() && !suspension.isSet(); i++) {
            wanted.put(self.fragment(i), fragments.get(i));
        }
        for (Map.Entry<LspId, List<Tlv>> fragment : wanted.entrySet()) {
            LspId id = fragment.getKey();
            if (rivals.containsKey(id) || !fragment.getValue().equals(published.get(id))) {
                originate(id, fragment.getValue());
            }
        }
        purgeAllBut(suspension.isSet() ? Set.of() : wanted.keySet());
        rivals.clear();
        circuit.scheduler.ensure(
                refreshTimer, circuit.settings().lspLifetime().multipliedBy(3).dividedBy(4));
    }

    private void originate(LspId id, List<Tlv> tlvs) {
        long sequence = highestSequence(id);
        if (sequence == LspEntry.MAX_SEQUENCE) {
            circuit.faults.report(
                    IsisCounter.SEQUENCE_EXHAUSTED, id + " has run out of sequence numbers; is its system ID unique?");
            circuit.scheduler.set(
                    suspension, circuit.settings().lspLifetime().plus(LinkStateDatabase.ZERO_AGE_LIFETIME));
            return;
        }
        if (rivals.containsKey(id)) {
            circuit.counters.increment(IsisCounter.SEQUENCE_RECOVERIES);
        }
        published.put(id, tlvs);
        install(id, sequence + 1, (int) circuit.settings().lspLifetime().toSeconds(), tlvs);
    }

    private void purgeAllBut(Set<LspId> kept) {
        SystemId system = circuit.settings().system();
        List<LspEntry> own = new ArrayList<>(rivals.values());
        own.addAll(database.entries(SourceId.of(system).fragment(0), new SourceId(system, 0xFF).fragment(0xFF)));
        own.stream()
                .filter(entry -> !entry.isPurge() && !kept.contains(entry.id()))
                .map(LspEntry::id)
                .distinct()
                .forEach(id -> install(id, highestSequence(id), 0, List.of()));
        published.keySet().retainAll(kept);
    }

    /** Section 7.3.16.1: every copy has expired by now, so the numbers start again. */
    private void resume() {
        rivals.clear();
        reconcile();
    }

    private long highestSequence(LspId id) {
        return Stream.of(database.entry(id), rivals.get(id))
                .filter(Objects::nonNull)
                .mapToLong(LspEntry::sequence)
                .max()
                .orElse(0);
    }

    private void install(LspId id, long sequence, int lifetimeS, List<Tlv> tlvs) {
        IsisSettings settings = circuit.settings();
        database.put(Lsp.create(settings.level(), id, sequence, lifetimeS, tlvs, settings.lspKeys()));
        circuit.counters.increment(IsisCounter.LSPS_ORIGINATED);
        flooding.accept(id);
    }

    private List<List<Tlv>> split(List<Tlv> tlvs) {
        List<List<Tlv>> parts = new ArrayList<>();
        int free = 0;
        for (Tlv tlv : tlvs) {
            int size = TlvFormat.NARROW.size(tlv);
            if (size > free && parts.size() < LspId.FRAGMENTS) {
                parts.add(new ArrayList<>());
                free = ROOM;
            }
            if (size > free) {
                circuit.faults.report(IsisCounter.LINKS_NOT_ADVERTISED, "all IS-IS fragments are full");
            } else {
                parts.getLast().add(tlv);
                free -= size;
            }
        }
        return parts;
    }
}
