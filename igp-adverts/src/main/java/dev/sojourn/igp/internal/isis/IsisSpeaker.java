package dev.sojourn.igp.internal.isis;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.igp.internal.clock.Debouncer;
import dev.sojourn.igp.internal.clock.Scheduler;
import dev.sojourn.igp.internal.isis.ThreeWay.State;
import dev.sojourn.igp.internal.te.LocalLink;
import dev.sojourn.igp.internal.te.Source;
import dev.sojourn.igp.internal.te.TeDatabase;
import dev.sojourn.igp.internal.wire.MalformedException;
import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Frames, timers and changes of the local links go in; frames and topology come out. One thread calls it.
 *
 * <p>The database outlives the adjacency, so the topology stays while the router restarts.
 */
public final class IsisSpeaker {
    private final TeDatabase teDatabase;
    private final Circuit circuit;
    private final Debouncer recomputation;
    private final LinkStateDatabase database;
    private final Flooding flooding;
    private final Originator originator;
    private final Adjacency adjacency;
    private final Advertisement advertisement = new Advertisement();
    private List<LocalLink> interfaces = List.of();
    private @Nullable String routerProblem;
    private boolean originating;

    public IsisSpeaker(
            IsisSettings settings,
            Ipv4Address routerId,
            TeDatabase teDatabase,
            Scheduler scheduler,
            Counters<IsisCounter> counters) {
        this.teDatabase = teDatabase;
        circuit = new Circuit(settings, routerId, scheduler, counters);
        recomputation = new Debouncer(scheduler, this::recompute);
        database = new LinkStateDatabase(circuit, recomputation::request);
        flooding = new Flooding(circuit, database, this::rivalSeen);
        originator = new Originator(circuit, database, flooding::flood);
        adjacency = new Adjacency(circuit, this::adjacencyChanged);
    }

    /** The link is up. {@code port} sends a whole frame, and says whether that worked. */
    public void attach(MacAddress mac, Predicate<ByteBuf> port) {
        circuit.attach(mac, port);
        adjacency.start();
        showStatus();
    }

    /** The link cannot be used, for the reason that the operator is to see. */
    public void detach(String reason) {
        circuit.detach();
        adjacency.stop(reason);
    }

    /** Takes new timers and keys. The identity must be the same. */
    public void reconfigure(IsisSettings settings) {
        if (!settings.equals(circuit.settings())) {
            circuit.configure(settings);
            originator.refresh();
        }
    }

    /** The TE database has changed, and so perhaps its local links. */
    public void databaseChanged() {
        if (!interfaces.equals(teDatabase.localLinks())) {
            recomputation.request();
        }
    }

    /** Purges its LSPs and cancels its timers. What it reported stays in the TE database. */
    public void stop() {
        originator.stop();
        flooding.flush();
        adjacency.sayGoodbye();
        detach("the speaker has stopped");
        database.clear();
        recomputation.cancel();
    }

    /** Takes a frame from its destination address on. The caller keeps the buffer. */
    public void receive(ByteBuf frame) {
        ByteBuf octets = LlcFrame.unwrap(frame);
        if (octets == null || !circuit.isAttached()) {
            return;
        }
        circuit.counters.increment(IsisCounter.PDUS_RECEIVED);
        try {
            Pdu pdu = Pdu.read(octets);
            if (pdu.type().isHello()) {
                receiveHello(pdu);
            } else {
                receiveUpdate(pdu);
            }
        } catch (MalformedException e) {
            circuit.faults.report(IsisCounter.MALFORMED_PDUS, "dropped an IS-IS PDU: " + e.getMessage());
        }
    }

    public IsisStatus status() {
        List<IsisStatus.Entry> entries = database.entries(LspId.FIRST, LspId.LAST).stream()
                .map(entry -> new IsisStatus.Entry(
                        entry.id().toString(),
                        entry.sequence(),
                        entry.checksum(),
                        entry.lifetimeS(),
                        Objects.requireNonNull(database.get(entry.id()))
                                .octets()
                                .readableBytes(),
                        circuit.isOwn(entry.id())))
                .toList();
        return new IsisStatus(circuit.settings(), adjacencyState(), problem(), advertisement.interfaces(), entries);
    }

    private void receiveHello(Pdu pdu) throws MalformedException {
        if (pdu.type() != PduType.POINT_TO_POINT_HELLO) {
            adjacency.reject(
                    IsisCounter.HELLOS_REJECTED,
                    "the router sends LAN hellos; give its end 'isis network point-to-point'");
        } else if (!isAuthentic(pdu)) {
            adjacency.reject(IsisCounter.AUTHENTICATION_FAILURES, "the router's hellos match none of isis.hello-keys");
        } else {
            adjacency.receive(Hello.read(pdu));
        }
    }

    private void receiveUpdate(Pdu pdu) throws MalformedException {
        Level level = circuit.settings().level();
        if (adjacency.state() != State.UP
                || !List.of(level.lsp, level.csnp, level.psnp).contains(pdu.type())) {
            circuit.counters.increment(IsisCounter.UNEXPECTED_PDUS);
        } else if (!isAuthentic(pdu)) {
            String hint = pdu.type().isLsp() ? "" : "; FRR signs it only with 'authenticate snp validate'";
            circuit.faults.report(
                    IsisCounter.AUTHENTICATION_FAILURES, "an " + pdu.type() + " matches none of isis.lsp-keys" + hint);
        } else if (pdu.type().isLsp()) {
            flooding.receive(Lsp.read(
                    pdu, e -> circuit.faults.report(IsisCounter.MALFORMED_TLVS, "in an IS-IS LSP, " + e.getMessage())));
        } else {
            Snp snp = Snp.read(pdu);
            if (snp.source().equals(circuit.settings().router())) {
                flooding.receive(snp);
            } else {
                circuit.counters.increment(IsisCounter.UNEXPECTED_PDUS);
            }
        }
    }

    private boolean isAuthentic(Pdu pdu) {
        return circuit.settings().keysToVerify(pdu.type()).accepts(pdu);
    }

    private void rivalSeen(LspEntry entry) {
        originator.noteRival(entry);
        recomputation.request();
    }

    private void adjacencyChanged() {
        if (adjacency.state() == State.UP) {
            flooding.start();
            recomputation.request();
        } else {
            flooding.stop();
        }
        showStatus();
    }

    private void recompute() {
        IsisSettings settings = circuit.settings();
        SourceId router = SourceId.of(settings.router());
        Map<SourceId, LspContents> sources = database.sources();
        // Until the router's links are known, an LSP could only replace a good one from before a restart by a bare one.
        originating |= sources.containsKey(router);
        interfaces = teDatabase.localLinks();
        if (originating) {
            advertisement.update(interfaces, router, sources);
            originator.publish(advertisement.tlvs(settings));
            sources = database.sources();
        }
        // Publishing asked for another run, but this one sees its result already.
        recomputation.cancel();
        routerProblem = problemWith(sources.get(router));
        showStatus();
        teDatabase.replace(Source.ISIS, new TopologyReader(sources, settings, circuit.routerId).nodes());
    }

    private @Nullable String problemWith(@Nullable LspContents router) {
        if (router == null) {
            return "the router's LSP has not come; does isis.lsp-keys match?";
        }
        SourceId self = SourceId.of(circuit.settings().system());
        if (!router.isAdjacentTo(self)) {
            return "the router's LSP does not list us yet; it needs 'metric-style wide'";
        }
        if (router.overloaded()) {
            return "the router is overloaded, so others ignore the extended LSP";
        }
        if (!circuit.routerId.equals(router.routerId())) {
            return "the router does not advertise " + circuit.routerId + " as its TE router ID";
        }
        if (router.adjacencies().stream().anyMatch(link -> link.id().equals(self) && link.metric() != 0)) {
            return "RFC 5311 wants the router to list us at metric 0; give its end 'isis metric 0'";
        }
        return null;
    }

    private @Nullable String problem() {
        return adjacency.state() == State.UP ? routerProblem : adjacency.problem();
    }

    private String adjacencyState() {
        return adjacency.state().name().toLowerCase(Locale.ROOT);
    }

    private void showStatus() {
        String problem = problem();
        teDatabase.setStatus(
                Source.ISIS,
                "adjacency with " + circuit.settings().router() + " " + adjacencyState()
                        + (problem == null ? "" : ": " + problem));
    }
}
