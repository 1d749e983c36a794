package dev.sojourn.igp.internal.isis;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.igp.internal.clock.VirtualTime;
import dev.sojourn.igp.internal.te.LocalLink;
import dev.sojourn.igp.internal.te.Source;
import dev.sojourn.igp.internal.te.TeDatabase;
import dev.sojourn.igp.internal.wire.MalformedException;
import dev.sojourn.igp.internal.wire.Tlv;
import dev.sojourn.testing.Hex;
import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A speaker on virtual time, and the router's end of its link, which a test plays by hand. */
final class Bench {
    final VirtualTime time = new VirtualTime();
    final TeDatabase database = new TeDatabase(Samples.ROUTER_ID);
    final Counters<IsisCounter> counters = new Counters<>(IsisCounter.class);
    final List<Pdu> sent = new ArrayList<>();
    final IsisSettings settings;
    final IsisSpeaker speaker;

    Bench(IsisSettings settings) {
        this.settings = settings;
        speaker = new IsisSpeaker(settings, Samples.ROUTER_ID, database, time.scheduler(), counters);
        speaker.attach(Samples.MAC, frame -> sent.add(parsed(() -> Pdu.read(LlcFrame.unwrap(frame)))));
    }

    Bench() {
        this(Samples.settings(Level.TWO, Keyring.NONE));
    }

    private interface Parser<T> {
        T parse() throws MalformedException;
    }

    private static <T> T parsed(Parser<T> parser) {
        try {
            return parser.parse();
        } catch (MalformedException e) {
            throw new AssertionError("the speaker sent a malformed PDU", e);
        }
    }

    /** Brings the adjacency up for longer than any test runs. */
    Bench up() {
        hello(ThreeWay.State.INITIALIZING, 0xFFFF);
        return this;
    }

    void hello(ThreeWay.State state, int holdingTimeS) {
        ThreeWay threeWay = state == ThreeWay.State.DOWN
                ? new ThreeWay(state, 5, null, null)
                : new ThreeWay(state, 5, Samples.NET.system(), 1);
        deliver(new Hello(3, Samples.ROUTER, holdingTimeS, List.of("490001"), threeWay));
    }

    void deliver(Hello hello) {
        deliver(hello.encode(Samples.ROUTER_ID, settings.helloKeys()));
    }

    void deliver(Snp snp) {
        deliver(snp.encode(settings.level(), settings.lspKeys()));
    }

    void deliver(ByteBuf pdu) {
        speaker.receive(LlcFrame.wrap(Samples.MAC, pdu));
    }

    /** Sends an LSP, and lets the speaker act on it. */
    Lsp flood(LspId id, long sequence, int lifetimeS, List<Tlv> tlvs) {
        Lsp lsp = Lsp.create(settings.level(), id, sequence, lifetimeS, tlvs, settings.lspKeys());
        deliver(lsp.octets());
        time.passSeconds(0.5);
        return lsp;
    }

    /** The router's own LSP, which lists the speaker and has these further TLVs. */
    Lsp routerSays(long sequence, Tlv... more) {
        List<Tlv> tlvs =
                new ArrayList<>(List.of(Samples.routerId(2), Tlv.of(22, Hex.bytes("000000001002 00 000000 00"))));
        tlvs.addAll(List.of(more));
        return flood(Samples.system(2).fragment(0), sequence, 0xFFFF, tlvs);
    }

    void configure(LocalLink... links) {
        database.setLocalLinks(List.of(links));
        speaker.databaseChanged();
        time.passSeconds(0.5);
    }

    /** The LSPs sent since the last call, which are now acknowledged. */
    List<Lsp> takeLsps() {
        List<Lsp> lsps = take(
                settings.level().lsp,
                pdu -> parsed(() -> Lsp.read(pdu, fault -> {
                    throw new AssertionError(fault);
                })));
        Snp.partial(Samples.ROUTER, lsps.stream().map(Lsp::entry).toList()).forEach(this::deliver);
        return lsps;
    }

    List<LspEntry> takeEntries(PduType type) {
        return take(type, pdu -> parsed(() -> Snp.read(pdu))).stream()
                .flatMap(snp -> snp.entries().stream())
                .toList();
    }

    Hello lastHello() {
        return take(PduType.POINT_TO_POINT_HELLO, pdu -> parsed(() -> Hello.read(pdu)))
                .getLast();
    }

    List<String> storedIds() {
        return speaker.status().database().stream().map(IsisStatus.Entry::id).toList();
    }

    String statusLine() {
        return database.statuses().get(Source.ISIS);
    }

    private <T> List<T> take(PduType type, Function<Pdu, T> reader) {
        List<T> taken =
                sent.stream().filter(pdu -> pdu.type() == type).map(reader).toList();
        sent.removeIf(pdu -> pdu.type() == type);
        return taken;
    }
}
