package dev.sojourn.rsvp.internal.netty;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.dataplane.net.IpDatagram;
import dev.sojourn.rsvp.codec.RsvpCodec;
import dev.sojourn.rsvp.internal.engine.config.EngineSettings;
import dev.sojourn.rsvp.internal.engine.config.InterfaceSettings;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.neighbor.NeighborConfig;
import dev.sojourn.rsvp.internal.neighbor.RsvpNode;
import dev.sojourn.rsvp.internal.neighbor.WireCounter;
import dev.sojourn.rsvp.internal.sim.SimLink;
import dev.sojourn.rsvp.internal.sim.SimNode;
import dev.sojourn.rsvp.internal.sim.Simulation;
import dev.sojourn.rsvp.message.HelloMessage;
import dev.sojourn.rsvp.message.MessageType;
import dev.sojourn.rsvp.object.Hello;
import dev.sojourn.testing.Hex;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The driver on an embedded channel, with the interfaces of a simulated node A whose neighbour is played by the test. */
class RsvpDriverTest {
    private final Simulation sim = new Simulation(1);
    private final SimNode a = sim.node("A");
    private final SimLink link = sim.link(a, sim.node("B"));
    private final EmbeddedChannel channel = new EmbeddedChannel();
    private final RsvpDriver driver = new RsvpDriver(
            channel.eventLoop(),
            a.network(),
            a.forwarder(),
            () -> 0,
            host -> new RsvpNode(
                    host,
                    EngineSettings.of(a.routerId(), List.of(InterfaceSettings.of("to-B"))),
                    NeighborConfig.DEFAULT,
                    List.of()));

    RsvpDriverTest() {
        channel.freezeTime();
        driver.attachIpv4(channel);
    }

    @AfterEach
    void close() {
        driver.close();
        channel.finishAndReleaseAll();
    }

    private IpDatagram datagram(ByteBuf payload) {
        return new IpDatagram(
                new Envelope(link.interfaceIndex(a), link.address(link.peerOf(a)), link.address(a), null, 1, false),
                payload);
    }

    private List<MessageType> sent() {
        channel.runPendingTasks();
        List<MessageType> types = new ArrayList<>();
        while (channel.readOutbound() instanceof IpDatagram datagram) {
            types.add(RsvpCodec.decode(datagram.content()).orElseThrow().type());
            datagram.release();
        }
        return types;
    }

    @Test
    void aDatagramIsAnsweredAndReleased() {
        ByteBuf hello = Unpooled.buffer();
        RsvpCodec.encode(new HelloMessage(List.of(new Hello(false, 1, 0))), hello);
        channel.writeInbound(datagram(hello));
        assertThat(sent()).containsExactly(MessageType.HELLO);
        assertThat(hello.refCnt()).isZero();
    }

    @Test
    void rubbishIsCountedAndReleased() {
        ByteBuf rubbish = Hex.buffer("1001 00");
        channel.writeInbound(datagram(rubbish));
        assertThat(driver.node().counters().get(WireCounter.TRUNCATED)).isEqualTo(1);
        assertThat(rubbish.refCnt()).isZero();
    }

    @Test
    void aCommandOnTheLoopSendsAndSetsTimersUntilTheDriverIsClosed() {
        driver.node().engine().add(sim.lsp("red", "A", "B").build());
        assertThat(sent()).containsExactly(MessageType.HELLO, MessageType.PATH);
        channel.advanceTimeBy(1, TimeUnit.SECONDS);
        assertThat(sent()).containsExactly(MessageType.PATH);
        driver.close();
        channel.advanceTimeBy(1, TimeUnit.HOURS);
        assertThat(sent()).isEmpty();
    }

    @Test
    void aTimerThatThrowsDoesNotStopTheOthers() {
        AtomicBoolean ran = new AtomicBoolean();
        driver.timers().set(TimerQueue.Timer.of(() -> List.of().getFirst()), driver.nowNs());
        driver.timers().set(TimerQueue.Timer.of(() -> ran.set(true)), driver.nowNs());
        channel.runPendingTasks();
        assertThat(ran).isTrue();
        assertThat(driver.node().counters().get(WireCounter.PROCESSING_FAILED)).isEqualTo(1);
    }

    @Test
    void aFamilyWithoutASocketIsCounted() {
        driver.node()
                .engine()
                .add(LspDefinition.builder("six", link.peerOf(a).routerIpv6()).build());
        assertThat(sent()).isEmpty();
        assertThat(driver.node().counters().get(WireCounter.SEND_FAILED)).isEqualTo(2);
    }
}
