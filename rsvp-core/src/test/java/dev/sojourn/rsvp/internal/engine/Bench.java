package dev.sojourn.rsvp.internal.engine;

import static dev.sojourn.rsvp.internal.engine.Messages.answer;
import static dev.sojourn.rsvp.internal.engine.Messages.ip;
import static dev.sojourn.rsvp.internal.engine.Messages.path;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.rsvp.codec.RsvpCodec;
import dev.sojourn.rsvp.internal.engine.config.EngineSettings;
import dev.sojourn.rsvp.internal.engine.config.Hop;
import dev.sojourn.rsvp.internal.engine.config.InterfaceSettings;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.engine.view.History;
import dev.sojourn.rsvp.internal.engine.view.InterfaceView;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.extension.Extension;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.SessionMessage;
import dev.sojourn.rsvp.object.RsvpObject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * One engine, 192.0.2.2, whose neighbours are played by the test. Every message passes through the codec.
 *
 * <pre>
 *                       north 10.0.3.1 -- 10.0.3.2
 * 10.0.1.1 -- 10.0.1.2 west   east 10.0.2.1 -- 10.0.2.2
 * </pre>
 */
final class Bench {
    static final int WEST = 2;
    static final int EAST = 3;
    static final int NORTH = 4;

    /** Not configured for RSVP. */
    static final int MANAGEMENT = 5;

    static final NextHop WEST_HOP = new NextHop(WEST, ip("10.0.1.1"));
    static final NextHop EAST_HOP = new NextHop(EAST, ip("10.0.2.2"));
    static final NextHop NORTH_HOP = new NextHop(NORTH, ip("10.0.3.2"));
    static final Label FIRST_LABEL = new Label(100_000);

    final Kernel kernel = new Kernel();
    final List<Outbound> sent = new ArrayList<>();
    TimerQueue timers;
    RsvpEngine engine;
    long nowNs;

    private final List<Extension> extensions;
    private EngineSettings settings = EngineSettings.of(
            Ipv4Address.parse("192.0.2.2"),
            Stream.of("west", "east", "north").map(InterfaceSettings::of).toList());

    Bench(Extension... extensions) {
        this.extensions = List.of(extensions);
        kernel.setLink(1, "lo", true, 65_536, "192.0.2.2/32");
        kernel.setLink(WEST, "west", true, 1500, "10.0.1.2/24");
        kernel.setLink(EAST, "east", true, 1500, "10.0.2.1/24");
        kernel.setLink(NORTH, "north", true, 1500, "10.0.3.1/24");
        kernel.setLink(MANAGEMENT, "management", true, 1500, "10.0.99.1/24");
        restart();
    }

    /** An LSP from this node through the east. */
    static LspDefinition.Builder red() {
        return LspDefinition.builder("red", ip("192.0.2.9")).via(List.of(Hop.parse("10.0.2.2"), Hop.parse("10.0.9.2")));
    }

    /** A new engine on the same kernel. */
    void restart() {
        kernel.network.dropListeners();
        sent.clear();
        timers = new TimerQueue();
        engine = new RsvpEngine(
                settings,
                new Environment(kernel.network, kernel, timers, () -> nowNs, new SplittableRandom(1)),
                out -> sent.add(new Outbound(out.envelope(), overTheWire(out.message()), out.kind(), out.states())),
                extensions);
    }

    void configure(UnaryOperator<EngineSettings> change) {
        settings = change.apply(settings);
        engine.reconfigure(settings);
    }

    void configure(String name, UnaryOperator<InterfaceSettings> change) {
        configure(all -> all.withInterfaces(all.interfaces().stream()
                .map(one -> one.name().equals(name) ? change.apply(one) : one)
                .toList()));
    }

    void west(SessionMessage message) {
        receive(WEST, message);
    }

    void east(SessionMessage message) {
        receive(EAST, message);
    }

    void receive(int index, SessionMessage message) {
        engine.receive(new Envelope(index, ip("192.0.2.1"), ip("192.0.2.9"), null, 255, false), overTheWire(message));
    }

    /** Brings a transit LSP up, and forgets what was sent for it. */
    void establish(RsvpObject... pathChanges) {
        PathMessage path = path(pathChanges);
        west(path);
        east(answer(path));
        assertThat(engine.lsp(new LspKey(path.session(), path.sender())).filter(LspView::isUp))
                .isPresent();
        sent.clear();
    }

    /** Brings an LSP up that starts here, and gives its Path. */
    PathMessage start(LspDefinition.Builder lsp) {
        engine.add(lsp.build());
        PathMessage path = take(PathMessage.class);
        east(answer(path));
        return path;
    }

    void run(Duration duration) {
        long endNs = nowNs + duration.toNanos();
        while (timers.nextDeadlineNs() <= endNs) {
            nowNs = Math.max(nowNs, timers.nextDeadlineNs());
            timers.advance(nowNs, 1);
        }
        nowNs = endNs;
    }

    void runSeconds(int seconds) {
        run(Duration.ofSeconds(seconds));
    }

    /** Lets what is paced or damped happen, but no retry. */
    void settle() {
        run(Duration.ofMillis(100));
    }

    /** Takes every message of a type out of {@link #sent}. */
    List<Outbound> takeAll(Class<? extends SessionMessage> type) {
        List<Outbound> found =
                sent.stream().filter(out -> type.isInstance(out.message())).toList();
        sent.removeIf(out -> type.isInstance(out.message()));
        return found;
    }

    Outbound takeOne(Class<? extends SessionMessage> type) {
        List<Outbound> found = takeAll(type);
        assertThat(found).as("%s, beside %s", type.getSimpleName(), sent).hasSize(1);
        return found.getFirst();
    }

    <M extends SessionMessage> M take(Class<M> type) {
        return type.cast(takeOne(type).message());
    }

    LspView lsp() {
        return engine.ingress("red")
                .or(() -> engine.lsps("red").stream().findFirst())
                .orElseThrow();
    }

    List<String> history() {
        return lsp().history().events().stream().map(History.Event::text).toList();
    }

    long count(EngineCounter counter) {
        return engine.counters().get(counter);
    }

    /** What is reserved in the east at a priority. */
    String reserved(int priority) {
        return engine.interfaces().get(1).reserved().get(priority).toString();
    }

    void assertNothingIsLeft() {
        settle();
        assertThat(engine.size()).isZero();
        assertThat(engine.labelsInUse()).isZero();
        assertThat(engine.neighbors()).isEmpty();
        assertThat(engine.interfaces()).flatMap(InterfaceView::reserved).containsOnly(Bandwidth.ZERO);
        assertThat(kernel.entries()).isEmpty();
        assertThat(timers.size()).isZero();
    }

    private static SessionMessage overTheWire(SessionMessage message) {
        return (SessionMessage)
                RsvpCodec.decode(RsvpCodec.encode(message).asByteBuf()).orElseThrow();
    }
}
