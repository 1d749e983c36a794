package dev.sojourn.linux.internal.ip;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpDatagram;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.Addresses;
import dev.sojourn.linux.internal.sys.Descriptor;
import dev.sojourn.linux.internal.sys.Errno;
import dev.sojourn.linux.internal.sys.Message;
import dev.sojourn.linux.internal.sys.MessageBatch;
import dev.sojourn.linux.internal.sys.Structs;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Sends datagrams with headers of its own making. The kernel routes such a packet by the socket address, not by the
 * header, which is how it reaches a chosen neighbour. It does not fragment one, so that is done here.
 */
final class RawSender implements AutoCloseable {
    private static final int LONGEST = 0xFFFF;
    private static final int BATCH = 16;
    private static final int LONGEST_IN_BATCH = 2048;
    private static final int SOCKET_BUFFER = 16 << 20;
    private static final int CONTROL_PRIORITY = 6;
    private static final int SAFE_MTU = 1280;
    private static final int IPV4_ADDRESS = Structs.offset(Structs.SOCKADDR_IN, "sin_addr");
    private static final int IPV4_INTERFACE = Structs.offset(Structs.IN_PKTINFO, "ipi_ifindex");
    private static final int IPV6_ADDRESS = Structs.offset(Structs.SOCKADDR_IN6, "sin6_addr");
    private static final int IPV6_INTERFACE = Structs.offset(Structs.IN6_PKTINFO, "ipi6_ifindex");

    private final int family;
    private final int protocol;
    private final Network network;
    private final Descriptor socket;
    private final Message single = new Message(Message.memory(LONGEST), Structs.SOCKADDR_IN6.byteSize());
    private final MessageBatch batch = new MessageBatch(BATCH, LONGEST_IN_BATCH, Structs.SOCKADDR_IN6.byteSize());
    private final ByteBuf packet = Unpooled.wrappedBuffer(new byte[LONGEST]);
    /** What each message of the batch is addressed to now. Datagrams come in runs to one neighbour. */
    private final @Nullable Envelope[] addressed = new Envelope[BATCH];

    private int gathered;

    RawSender(int family, int protocol, Network network) {
        this.family = family;
        this.protocol = protocol;
        this.network = network;
        socket = Descriptor.socket(family, Abi.SOCK_RAW, Abi.IPPROTO_RAW, "a raw IP socket");
        socket.reserve(SOCKET_BUFFER);
        socket.set(Abi.SOL_SOCKET, Abi.SO_PRIORITY, CONTROL_PRIORITY);
    }

    /** Adds a datagram to those that are to go together. False if they are enough, or if this one must go alone. */
    boolean gather(IpDatagram datagram) {
        Envelope envelope = datagram.envelope();
        int total = datagram.content().readableBytes();
        if (gathered == BATCH
                || !isOfFamily(envelope)
                || total + IpHeaders.length(envelope, false) > Math.min(LONGEST_IN_BATCH, mtu(envelope))) {
            return false;
        }
        Message message = batch.get(gathered);
        Envelope last = addressed[gathered];
        if (last == null
                || last.interfaceIndex() != envelope.interfaceIndex()
                || !toward(last).equals(toward(envelope))) {
            address(message, envelope);
            addressed[gathered] = envelope;
        }
        batch.setLength(
                gathered++, fill(message, envelope, datagram.content(), new IpHeaders.Piece(0, 0, total, false)));
        return true;
    }

    /** Sends those that have gathered, up to one that the kernel refuses, and returns how many went. */
    int sendGathered() {
        int count = gathered;
        gathered = 0;
        return count == 0 ? 0 : socket.send(batch, count);
    }

    /** Returns the negated error number if the datagram was not sent. */
    int send(Envelope envelope, ByteBuf payload) {
        if (!isOfFamily(envelope)) {
            return -Errno.EAFNOSUPPORT;
        }
        int total = payload.readableBytes();
        if (total + IpHeaders.length(envelope, true) > LONGEST) {
            return -Errno.EMSGSIZE;
        }
        address(single, envelope);
        int mtu = mtu(envelope);
        if (total + IpHeaders.length(envelope, false) <= mtu) {
            return send(envelope, payload, new IpHeaders.Piece(0, 0, total, false));
        }
        // Never 0, for which the kernel would choose another for each fragment.
        int identification = ThreadLocalRandom.current().nextInt() | 1;
        int step = Math.max(8, (mtu - IpHeaders.length(envelope, true)) & ~7);
        int result = 0;
        for (int offset = 0; offset < total && result >= 0; offset += step) {
            int length = Math.min(step, total - offset);
            result = send(
                    envelope, payload, new IpHeaders.Piece(identification, offset, length, offset + length < total));
        }
        return result;
    }

    private int send(Envelope envelope, ByteBuf payload, IpHeaders.Piece piece) {
        return socket.send(single, fill(single, envelope, payload, piece), Abi.MSG_DONTWAIT);
    }

    /** Returns the length of the packet. */
    private int fill(Message message, Envelope envelope, ByteBuf payload, IpHeaders.Piece piece) {
        IpHeaders.write(packet.clear(), envelope, protocol, piece);
        packet.writeBytes(payload, payload.readerIndex() + piece.offset(), piece.length());
        MemorySegment.copy(packet.array(), 0, message.data(), JAVA_BYTE, 0, packet.writerIndex());
        return packet.writerIndex();
    }

    private boolean isOfFamily(Envelope envelope) {
        IpAddress toward = toward(envelope);
        return Addresses.family(toward) == family
                && toward.sameFamily(envelope.source())
                && toward.sameFamily(envelope.destination());
    }

    private int mtu(Envelope envelope) {
        Optional<Link> link = network.link(envelope.interfaceIndex());
        return link.isPresent() ? link.get().mtu() : SAFE_MTU;
    }

    private static IpAddress toward(Envelope envelope) {
        return Objects.requireNonNullElse(envelope.nextHop(), envelope.destination());
    }

    private void address(Message message, Envelope envelope) {
        boolean ipv4 = family == Abi.AF_INET;
        message.name().set(JAVA_SHORT, 0, (short) family);
        Addresses.write(message.name(), ipv4 ? IPV4_ADDRESS : IPV6_ADDRESS, toward(envelope));
        int index = ipv4
                ? message.setControl(Abi.IPPROTO_IP, Abi.IP_PKTINFO, Structs.IN_PKTINFO.byteSize()) + IPV4_INTERFACE
                : message.setControl(Abi.IPPROTO_IPV6, Abi.IPV6_PKTINFO, Structs.IN6_PKTINFO.byteSize())
                        + IPV6_INTERFACE;
        message.control().set(JAVA_INT, index, envelope.interfaceIndex());
    }

    @Override
    public void close() {
        socket.close();
    }
}
