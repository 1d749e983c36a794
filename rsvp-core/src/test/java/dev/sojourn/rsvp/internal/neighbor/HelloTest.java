package dev.sojourn.rsvp.internal.neighbor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.rsvp.codec.RsvpCodec;
import dev.sojourn.rsvp.internal.engine.config.EgressLabel;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.neighbor.hello.HelloConfig;
import dev.sojourn.rsvp.internal.neighbor.hello.HelloState;
import dev.sojourn.rsvp.internal.neighbor.hello.HelloStatus;
import dev.sojourn.rsvp.internal.neighbor.hello.RestartConfig;
import dev.sojourn.rsvp.internal.sim.Packet;
import dev.sojourn.rsvp.internal.sim.SimLink;
import dev.sojourn.rsvp.internal.sim.SimNode;
import dev.sojourn.rsvp.message.HelloMessage;
import dev.sojourn.rsvp.object.Hello;
import dev.sojourn.rsvp.object.Octets;
import dev.sojourn.rsvp.object.RestartCap;
import dev.sojourn.testing.Hex;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HelloTest extends Line {
    private void withoutGracefulRestart() {
        sim.nodes().forEach(node -> node.configureNeighbors(config -> config.withRestart(RestartConfig.OFF)));
    }

    private static HelloStatus hello(SimNode at, SimNode other) {
        return neighbor(at, other).hello().orElseThrow();
    }

    private void helloFromB(boolean ack, int source, int destination) {
        ab.inject(a, new HelloMessage(List.of(new Hello(ack, source, destination))));
    }

    @Test
    void aRequestIsAnsweredAsTheFiguresShow() {
        a.configureNeighbors(config -> config.withRefreshReduction(RefreshReductionConfig.OFF));
        ab.inject(a, Octets.fromHex("1014000001000014" + "000c1601" + "11223344" + "00000000"));
        sim.settle();
        Packet answer = wire.packets(a, b).getFirst();
        byte[] bytes = answer.bytes().toByteArray();
        Unpooled.wrappedBuffer(bytes).setShort(RsvpCodec.CHECKSUM_OFFSET, 0);
        assertThat(bytes).isEqualTo(Hex.bytes("""
                10 14 0000 01 00 0020         # Hello, Send_TTL 1
                000c 16 02 %08x 11223344      # HELLO ACK
                000c 83 01 0000ea60 00000000  # RESTART_CAP: 60 s, and nothing to recover
                """.formatted(hello(a, b).localInstance())));
        assertThat(answer.envelope())
                .isEqualTo(new Envelope(ab.interfaceIndex(a), ab.address(a), ab.address(b), ab.address(b), 1, false));
    }

    @Test
    void neighboursThatShareAnLspExchangeOneRequestAnInterval() {
        bringUp("red");
        runSeconds(10);
        wire.clear();
        runSeconds(300);
        assertThat(neighbor(a, b).state()).isEqualTo(HelloState.UP);
        assertThat(neighbor(b, a).state()).isEqualTo(HelloState.UP);
        assertThat(Stream.concat(
                        wire.messages(a, b, HelloMessage.class).stream(),
                        wire.messages(b, a, HelloMessage.class).stream()))
                .filteredOn(message -> !message.hello().ack())
                .hasSize(100);
    }

    @Test
    void silenceForThreeAndAHalfIntervalsEndsTheLsps() {
        withoutGracefulRestart();
        bringUp("red");
        runSeconds(10);
        int instance = hello(a, b).localInstance();
        b.crash();
        long lastHeardNs = wire.packets(b, a).stream()
                .filter(packet -> packet.carries(HelloMessage.class))
                .toList()
                .getLast()
                .timeNs();
        sim.runUntil(() -> !a.isUp("red"));

        assertThat(Duration.ofNanos(sim.nowNs() - lastHeardNs)).isEqualTo(Duration.ofMillis(10_501));
        assertThat(hello(a, b).state()).isEqualTo(HelloState.DOWN);
        assertThat(hello(a, b).localInstance()).isNotEqualTo(instance);
        assertThat(hello(a, b).remoteInstance()).isZero();

        b.start();
        sim.runUntil(() -> a.isUp("red"));
        runSeconds(60);
        assertThat(hello(a, b))
                .extracting(HelloStatus::state, HelloStatus::flaps)
                .containsExactly(HelloState.UP, 1);
    }

    @Test
    void aChangedInstanceIsOneFailureAndNotAnEndlessSeries() {
        withoutGracefulRestart();
        bringUp("red");
        helloFromB(false, hello(b, a).localInstance() + 7, 0);
        assertThat(hello(a, b).reason()).isEqualTo("its instance changed");
        runSeconds(120);
        assertThat(hello(a, b))
                .extracting(HelloStatus::state, HelloStatus::flaps)
                .containsExactly(HelloState.UP, 1);
        assertThat(hello(b, a).flaps()).isLessThanOrEqualTo(1);
        assertThat(a.isUp("red")).isTrue();
    }

    @Test
    void theInstanceZeroIsALoss() {
        bringUp("red");
        helloFromB(false, 0, hello(a, b).localInstance());
        assertThat(hello(a, b).state()).isEqualTo(HelloState.DOWN);
    }

    @Test
    void anAckThatReflectsAWrongInstanceIsALossAtOnce() {
        bringUp("red");
        helloFromB(true, hello(b, a).localInstance(), hello(a, b).localInstance() + 7);
        assertThat(hello(a, b).reason()).isEqualTo("it reflected a wrong instance");
    }

    @Test
    void requestsThatReflectAWrongInstanceAreALossAfterAWhile() {
        withoutGracefulRestart();
        bringUp("red");
        int theirs = hello(b, a).localInstance();
        int wrong = hello(a, b).localInstance() + 7;
        b.crash();
        for (int second = 0; second < 12; second++) {
            helloFromB(false, theirs, wrong);
            assertThat(hello(a, b).state()).isEqualTo(second <= 10 ? HelloState.UP : HelloState.DOWN);
            runSeconds(1);
        }
    }

    @Test
    void aNeighbourWithoutHelloKeepsItsLsps() {
        b.configureNeighbors(config -> config.withHello(HelloConfig.OFF));
        LspKey key = bringUp("red").key();
        runSeconds(600);
        assertThat(a.lsp("red")).extracting(LspView::key, LspView::isUp).containsExactly(key, true);
        assertThat(neighbor(a, b).state()).isEqualTo(HelloState.NONE);
        assertThat(wire.messages(b, a, HelloMessage.class)).isEmpty();
    }

    @Test
    void pollingEndsWithTheLastLspAndIsNoFailure() {
        bringUp("red");
        a.engine().delete("red");
        runSeconds(30);
        wire.clear();
        runSeconds(30);
        assertThat(wire.packets()).isEmpty();
        bringUp("blue");
        runSeconds(30);
        assertThat(hello(a, b))
                .extracting(HelloStatus::state, HelloStatus::flaps)
                .containsExactly(HelloState.UP, 0);
    }

    @Test
    void aNeighbourThatMayRestartIsWaitedForWithoutRefreshes() {
        sim.nodes().forEach(node -> node.configure(settings -> settings.withRefreshInterval(Duration.ofSeconds(5))));
        LspKey key = bringUp("red").key();
        int instance = hello(a, b).localInstance();
        b.crash();
        sim.runUntil(() -> hello(a, b).state() == HelloState.RESTARTING);
        runSeconds(1);
        wire.clear();
        runSeconds(58);
        assertThat(a.lsp("red")).extracting(LspView::key, LspView::isUp).containsExactly(key, true);
        assertThat(wire.packets(a, b))
                .isNotEmpty()
                .allSatisfy(packet ->
                        assertThat(packet.message().find(Hello.class)).contains(new Hello(false, instance, 0)));
        runSeconds(2);
        assertThat(hello(a, b).reason()).isEqualTo("its restart time ran out");
        assertThat(a.isUp("red")).isFalse();
    }

    @Test
    void aTearIsRepeatedToANeighbourThatIsWaitedFor() {
        bringUp("red");
        bringUp("blue");
        runSeconds(10);
        a.configureNeighbors(config -> config.withHello(new HelloConfig(true, Duration.ofMillis(100), 3.5)));
        runSeconds(10);
        ab.drop(packet -> true);
        a.engine().delete("red");
        sim.runUntil(() -> hello(a, b).state() == HelloState.RESTARTING);
        ab.dropNothing();
        runSeconds(2);
        assertThat(c.lsps()).extracting(LspView::name).containsExactly("blue");
    }

    @Test
    void anEndlessRestartTimeIsCutToTheLongestWait() {
        b.configureNeighbors(config ->
                config.withRestart(RestartConfig.of(Duration.ofMillis(RestartCap.INDEFINITE), Duration.ZERO)));
        a.configureNeighbors(config ->
                config.withRestart(new RestartConfig(true, Duration.ZERO, Duration.ZERO, Duration.ofSeconds(100))));
        bringUp("red");
        b.crash();
        runSeconds(105);
        assertThat(a.isUp("red")).isTrue();
        runSeconds(10);
        assertThat(a.isUp("red")).isFalse();
    }

    @Test
    void aControlChannelFaultCostsNothing() {
        LspKey key = bringUp("red").key();
        ab.drop(packet -> true);
        runSeconds(40);
        assertThat(hello(b, a).state()).isEqualTo(HelloState.RESTARTING);
        ab.dropNothing();
        runSeconds(400);
        assertThat(a.lsp("red")).extracting(LspView::key, LspView::isUp).containsExactly(key, true);
        assertThat(hello(a, b))
                .extracting(HelloStatus::flaps, HelloStatus::restarts)
                .containsExactly(0, 0);
    }

    @Test
    void anyNodeRestartsWithoutATouchOfAnyForwardingTable() {
        sim.nodes().forEach(node -> node.configure(settings -> settings.withEgressLabel(EgressLabel.NON_NULL)));
        LspKey key = bringUp("red").key();
        runSeconds(100);
        List<List<ForwardingEntry>> tables =
                sim.nodes().stream().map(node -> node.forwarder().entries()).toList();
        sim.tap(packet -> assertThat(
                        sim.nodes().stream().map(node -> node.forwarder().entries()))
                .isEqualTo(tables));
        for (SimNode node : List.of(a, b, c)) {
            node.crash();
            runSeconds(node.equals(b) ? 30 : 1);
            node.start();
            runSeconds(300);
            assertThat(node.lsp("red")).extracting(LspView::key, LspView::isUp).containsExactly(key, true);
        }
        assertThat(hello(c, b)).extracting(HelloStatus::flaps).isEqualTo(0);
    }

    @Test
    void anEgressThatNeedsNoEntryRestartsGracefullyToo() {
        LspKey key = bringUp("red").key();
        assertThat(c.forwarder().entries()).isEmpty();
        c.crash();
        c.start();
        runSeconds(300);
        assertThat(c.lsp("red").key()).isEqualTo(key);
        assertThat(hello(b, c))
                .extracting(HelloStatus::flaps, HelloStatus::restarts)
                .containsExactly(0, 1);
    }

    @Test
    void theRecoveryTimeIsAnnouncedOnlyWhileThereIsStateToRecover() {
        bringUp("red");
        b.crash();
        b.start();
        runSeconds(10);
        assertThat(hello(a, b).restartCap()).contains(new RestartCap(60_000, 120_000));
        assertThat(hello(a, b).restarts()).isEqualTo(1);
        runSeconds(120);
        assertThat(hello(a, b).restartCap()).contains(new RestartCap(60_000, 0));

        b.powerOff();
        b.start();
        runSeconds(10);
        assertThat(hello(a, b))
                .extracting(HelloStatus::flaps, HelloStatus::restarts)
                .containsExactly(1, 1);
        assertThat(sim.trace(a, a.lsp("red"))).hasToString("A B C");
    }

    @Test
    void turningHelloOffLetsGoOfANeighbourThatWasWaitedFor() {
        bringUp("red");
        b.crash();
        runSeconds(20);
        a.configureNeighbors(config -> config.withHello(HelloConfig.OFF));
        assertThat(a.isUp("red")).isFalse();
    }

    @Test
    void aHelloToTheNodeIdIsAnsweredFromItAndSpeaksForTheLink() {
        withoutGracefulRestart();
        b.configureNeighbors(config -> config.withHello(HelloConfig.OFF));
        bringUp("red");
        Envelope byNodeId = new Envelope(ab.interfaceIndex(a), b.routerId(), a.routerId(), null, 1, false);
        a.rsvp()
                .receive(
                        byNodeId,
                        RsvpCodec.encode(new HelloMessage(List.of(new Hello(false, 5, 0))))
                                .asByteBuf());
        sim.settle();
        Packet answer = wire.packets(a, b).getLast();
        assertThat(answer.envelope())
                .isEqualTo(new Envelope(ab.interfaceIndex(a), a.routerId(), b.routerId(), ab.address(b), 1, false));

        int instance = answer.message().require(Hello.class).srcInstance();
        a.rsvp()
                .receive(
                        byNodeId,
                        RsvpCodec.encode(new HelloMessage(List.of(new Hello(false, 5, instance))))
                                .asByteBuf());
        assertThat(neighbor(a, b))
                .extracting(NeighborStatus::address, NeighborStatus::state)
                .containsExactly(ab.address(b), HelloState.UP);
        sim.runUntil(() -> !a.isUp("red"), Duration.ofSeconds(11));
    }

    @Test
    void parallelUnnumberedLinksShareOneNodeIdSession() {
        SimNode d = sim.node("D");
        List<SimLink> links = List.of(sim.unnumberedLink(c, d), sim.unnumberedLink(c, d));
        for (SimLink link : links) {
            c.engine()
                    .add(LspDefinition.builder(link.interfaceName(c), d.routerId())
                            .via(List.of(link.hopTo(d)))
                            .build());
        }
        runSeconds(10);
        links.getFirst().cut();
        runSeconds(60);
        assertThat(c.isUp("to-D-2")).isTrue();
        assertThat(c.rsvp().neighbors())
                .hasSize(2)
                .extracting(NeighborStatus::hello)
                .containsOnly(Optional.of(hello(c, d)));
        assertThat(hello(c, d))
                .extracting(HelloStatus::state, HelloStatus::flaps)
                .containsExactly(HelloState.UP, 0);
        assertThat(wire.packets(c, d))
                .filteredOn(packet -> packet.carries(HelloMessage.class))
                .allMatch(packet -> packet.envelope().source().equals(c.routerId())
                        && packet.envelope().destination().equals(d.routerId()));
    }
}
