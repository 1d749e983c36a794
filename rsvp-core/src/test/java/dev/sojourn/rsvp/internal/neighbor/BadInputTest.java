package dev.sojourn.rsvp.internal.neighbor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.rsvp.codec.RsvpCodec;
import dev.sojourn.rsvp.internal.engine.config.InterfaceSettings;
import dev.sojourn.rsvp.internal.neighbor.hello.HelloState;
import dev.sojourn.rsvp.internal.sim.Packet;
import dev.sojourn.rsvp.message.HelloMessage;
import dev.sojourn.rsvp.message.MessageHeader;
import dev.sojourn.rsvp.message.PathMessage;
import dev.sojourn.rsvp.message.PathTearMessage;
import dev.sojourn.rsvp.object.Hello;
import dev.sojourn.rsvp.object.Octets;
import io.netty.buffer.Unpooled;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class BadInputTest extends Line {
    /** A PathTear that would end the LSP at B, if it were taken. */
    private byte[] tear() {
        bringUp("red");
        PathMessage path = wire.messages(a, b, PathMessage.class).getFirst();
        return RsvpCodec.encode(new PathTearMessage(List.of(path.session(), path.hop(), path.sender())))
                .toByteArray();
    }

    private void assertDropped(byte[] bytes, WireCounter counter) {
        long before = count(b, counter);
        List<NeighborStatus> neighbors = b.rsvp().neighbors();
        ab.inject(b, Octets.copyOf(bytes));
        assertThat(count(b, counter)).isEqualTo(before + 1);
        assertThat(b.rsvp().neighbors()).isEqualTo(neighbors);
        assertThat(b.lsp("red").isUp()).isTrue();
    }

    @Test
    void theUndamagedMessageTakesEffect() {
        ab.inject(b, Octets.copyOf(tear()));
        assertThat(b.lsps()).isEmpty();
    }

    @Test
    void aMessageCutAnywhereIsCountedAndChangesNothing() {
        byte[] tear = tear();
        for (int length = 0; length < tear.length; length++) {
            assertDropped(Arrays.copyOf(tear, length), WireCounter.TRUNCATED);
        }
    }

    @Test
    void aBadChecksumIsCountedAndChangesNothing() {
        byte[] tear = tear();
        tear[RsvpCodec.CHECKSUM_OFFSET] ^= 0x10;
        assertDropped(tear, WireCounter.BAD_CHECKSUM);
    }

    @Test
    void aMalformedObjectIsCountedAndChangesNothing() {
        byte[] tear = tear();
        tear[MessageHeader.LENGTH + 1] = 3;
        RsvpCodec.updateChecksum(Unpooled.wrappedBuffer(tear), 0);
        assertDropped(tear, WireCounter.MALFORMED);
    }

    @Test
    void anUnknownMessageTypeIsCounted() {
        byte[] tear = tear();
        tear[1] = 99;
        RsvpCodec.updateChecksum(Unpooled.wrappedBuffer(tear), 0);
        assertDropped(tear, WireCounter.UNSUPPORTED_MESSAGE);
    }

    @Test
    void rsvpIsTakenOnlyOnConfiguredInterfaces() {
        b.configure(settings -> settings.withInterfaces(List.of(InterfaceSettings.of("to-C"))));
        add("red");
        runSeconds(10);
        assertThat(count(b, WireCounter.UNCONFIGURED_INTERFACE))
                .isEqualTo(wire.packets(a, b).size())
                .isPositive();
        assertThat(wire.packets(b, a)).isEmpty();
        assertThat(b.rsvp().neighbors()).isEmpty();
    }

    @Test
    void oneInterfaceCannotFillTheNeighbourTable() {
        Octets hello = RsvpCodec.encode(new HelloMessage(List.of(new Hello(false, 1, 0))));
        for (int host = 1; host <= NeighborTable.MAX_PER_INTERFACE + 10; host++) {
            Envelope envelope = new Envelope(
                    ab.interfaceIndex(b), new Ipv4Address(0xC612_0000 + host), ab.address(b), null, 1, false);
            b.rsvp().receive(envelope, hello.asByteBuf());
        }
        assertThat(b.rsvp().neighbors()).hasSize(NeighborTable.MAX_PER_INTERFACE);
        assertThat(count(b, WireCounter.NEIGHBOR_LIMIT)).isEqualTo(10);

        bringUp("red");
        runSeconds(600);
        assertThat(a.isUp("red")).isTrue();
        assertThat(b.rsvp().neighbors())
                .extracting(NeighborStatus::state)
                .containsExactly(HelloState.UP, HelloState.UP);
    }

    @Test
    void noDamageToARealExchangeEscapesTheNode() {
        for (int i = 0; i < 5; i++) {
            bringUp("lsp" + i);
        }
        runSeconds(90);
        List<Packet> packets = wire.packets(a, b);
        SplittableRandom random = new SplittableRandom(1);
        long before = count(b, WireCounter.DATAGRAMS_RECEIVED);
        for (int round = 0; round < 5000; round++) {
            byte[] bytes = packets.get(random.nextInt(packets.size())).bytes().toByteArray();
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            Unpooled.wrappedBuffer(bytes).setShort(RsvpCodec.CHECKSUM_OFFSET, 0);
            ab.inject(b, Octets.copyOf(bytes));
        }
        assertThat(count(b, WireCounter.DATAGRAMS_RECEIVED)).isEqualTo(before + 5000);
        runSeconds(400);
        assertThat(sim.trace(a, a.lsp("lsp0"))).hasToString("A B C");
    }
}
