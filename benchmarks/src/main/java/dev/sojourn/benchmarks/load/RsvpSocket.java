package dev.sojourn.benchmarks.load;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import dev.sojourn.cli.internal.lab.Site;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.Addresses;
import dev.sojourn.linux.internal.sys.Descriptor;
import dev.sojourn.linux.internal.sys.KernelException;
import dev.sojourn.linux.internal.sys.Message;
import dev.sojourn.linux.internal.sys.NativeFunction;
import dev.sojourn.linux.internal.sys.Structs;
import dev.sojourn.rsvp.codec.RsvpCodec;
import dev.sojourn.rsvp.message.MessageHeader;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A raw RSVP socket in a lab node's namespace, which any thread of this process can use. */
final class RsvpSocket implements AutoCloseable {
    private static final NativeFunction SETNS = NativeFunction.libc("setns");
    private static final NativeFunction POLL = NativeFunction.libc("poll");
    private static final int CLONE_NEWNET = 0x4000_0000;
    private static final int IP_TTL = 2;
    private static final int IP_RETOPTS = 7;
    private static final int POLLIN = 1;
    private static final byte[] ROUTER_ALERT = {(byte) 0x94, 4, 0, 0};
    private static final int SOCKET_BUFFER = 16 << 20;
    private static final int ADDRESS = Structs.offset(Structs.SOCKADDR_IN, "sin_addr");

    private final Descriptor socket;
    private final Message outgoing = new Message(Message.memory(RsvpCodec.MAX_LENGTH), Structs.SOCKADDR_IN.byteSize());
    private final Message incoming = new Message(Message.memory(RsvpCodec.MAX_LENGTH), 0);
    private final ByteBuf out = Unpooled.wrappedBuffer(outgoing.data().asByteBuffer());
    private final ByteBuf in = Unpooled.wrappedBuffer(incoming.data().asByteBuffer());
    private final MemorySegment watched = Message.memory(2 * Long.BYTES);

    RsvpSocket(Site site) {
        // A socket stays in the namespace where it was made, so only a short-lived thread goes there.
        socket = CompletableFuture.supplyAsync(() -> openIn(site), Thread.ofPlatform()::start)
                .join();
        socket.reserve(SOCKET_BUFFER);
        socket.set(Abi.IPPROTO_IP, IP_TTL, MessageHeader.DEFAULT.sendTtl());
        outgoing.name().set(JAVA_SHORT, 0, (short) Abi.AF_INET);
    }

    private static Descriptor openIn(Site site) {
        try (Descriptor namespace = Descriptor.file("/run/netns/" + site.namespace())) {
            KernelException.check(SETNS.call(namespace.number(), CLONE_NEWNET), "enter " + site.namespace());
            return Descriptor.socket(Abi.AF_INET, Abi.SOCK_RAW, RsvpCodec.IP_PROTOCOL, "a raw RSVP socket");
        }
    }

    /** Sets the message's checksum, and sends it. */
    void send(ByteBuf message, Ipv4Address to, boolean routerAlert) {
        RsvpCodec.updateChecksum(message, 0);
        out.setBytes(0, message, 0, message.writerIndex());
        Addresses.write(outgoing.name(), ADDRESS, to);
        if (routerAlert) {
            int at = outgoing.setControl(Abi.IPPROTO_IP, IP_RETOPTS, ROUTER_ALERT.length);
            MemorySegment.copy(ROUTER_ALERT, 0, outgoing.control(), JAVA_BYTE, at, ROUTER_ALERT.length);
        } else {
            outgoing.clearControl();
        }
        KernelException.check(socket.send(outgoing, message.writerIndex(), 0), "send an RSVP message");
    }

    /** The next packet, to be read from its RSVP header and before the next call; null if none is waiting. */
    @Nullable
    ByteBuf receive() {
        int length = socket.poll(incoming, 0);
        return length < 0 ? null : in.setIndex(4 * (in.getByte(0) & 0xF), length);
    }

    /** Waits until this socket or the other has something to read, or the time is over. */
    void awaitEither(RsvpSocket other, int timeoutMs) {
        watch(0, socket);
        watch(Long.BYTES, other.socket);
        POLL.callWithoutErrno(watched.address(), 2, timeoutMs);
    }

    /** Fills in a {@code struct pollfd}. */
    private void watch(int offset, Descriptor descriptor) {
        watched.set(ValueLayout.JAVA_INT, offset, descriptor.number());
        watched.set(JAVA_SHORT, offset + Integer.BYTES, (short) POLLIN);
    }

    @Override
    public void close() {
        socket.close();
    }
}
