package dev.sojourn.speaker.internal.rtm;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rtm.internal.message.Residence;
import dev.sojourn.rtm.internal.timing.Probe;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.function.BiConsumer;

/**
 * Carries the answer to a probe by UDP, where the LSP has no opposite to carry it. It never blocks.
 *
 * <pre>
 * | run (32) | port (16) | sequence ID (16) | residence in nanoseconds times 2^16 (64) |
 * </pre>
 */
final class AnswerSocket implements AutoCloseable {
    private static final int LENGTH = 16;

    /** Bounds the work that a flood of datagrams can cause. */
    private static final int MAX_READS = 256;

    private final DatagramChannel channel;
    private final ByteBuffer buffer = ByteBuffer.allocate(LENGTH);

    AnswerSocket() throws IOException {
        channel = DatagramChannel.open();
        try {
            channel.bind(null).configureBlocking(false);
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    int port() {
        return channel.socket().getLocalPort();
    }

    void send(IpAddress ingress, Probe probe, Residence total) throws IOException {
        buffer.clear().putInt(probe.run()).putShort((short) probe.answerPort()).putShort((short) probe.sequenceId());
        channel.send(
                buffer.putLong(total.scaledNs()).flip(),
                new InetSocketAddress(ingress.toInetAddress(), probe.answerPort()));
    }

    /** Hands on the answers that have come. */
    void drain(BiConsumer<Probe, Residence> receiver) throws IOException {
        for (int i = 0; i < MAX_READS && channel.receive(buffer.clear()) != null; i++) {
            if (!buffer.hasRemaining()) {
                receiver.accept(
                        new Probe(buffer.getInt(0), buffer.getChar(4), buffer.getChar(6)),
                        new Residence(buffer.getLong(8)));
            }
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
