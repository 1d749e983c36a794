package dev.sojourn.linux.internal.ip;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.Addresses;
import dev.sojourn.linux.internal.sys.Descriptor;
import dev.sojourn.linux.internal.sys.Errno;
import dev.sojourn.linux.internal.sys.Message;
import dev.sojourn.linux.internal.sys.Structs;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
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
    private final Message message = new Message(Message.memory(LONGEST), Structs.SOCKADDR_IN6.byteSize());
    private final ByteBuffer data = message.data().asByteBuffer();
    private final ByteBuf packet = Unpooled.wrappedBuffer(new byte[LONGEST]);

    // What the message is addressed to now. Datagrams come in runs to one neighbour.
    private @Nullable IpAddress addressed;
    private int addressedInterface;

    RawSender(int family, int protocol, Network network) {
        this.family = family;
        this.protocol = protocol;
        this.network = network;
        socket = Descriptor.socket(family, Abi.SOCK_RAW, Abi.IPPROTO_RAW, "a raw IP socket");
        socket.reserve(SOCKET_BUFFER);
        socket.set(Abi.SOL_SOCKET, Abi.SO_PRIORITY, CONTROL_PRIORITY);
        message.name().set(JAVA_SHORT, 0, (short) family);
    }

    /** Returns the negated error number if the datagram was not sent. */
    int send(Envelope envelope, ByteBuf payload) {
        IpAddress toward = Objects.requireNonNullElse(envelope.nextHop(), envelope.destination());
        if (Addresses.family(toward) != family
                || !toward.sameFamily(envelope.source())
                || !toward.sameFamily(envelope.destination())) {
            return -Errno.EAFNOSUPPORT;
        }
        int total = payload.readableBytes();
        if (total + IpHeaders.length(envelope, true) > LONGEST) {
            return -Errno.EMSGSIZE;
        }
        if (!toward.equals(addressed) || envelope.interfaceIndex() != addressedInterface) {
            address(toward, envelope.interfaceIndex());
        }
        Optional<Link> link = network.link(envelope.interfaceIndex());
        int mtu = link.isPresent() ? link.get().mtu() : SAFE_MTU;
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
        IpHeaders.write(packet.clear(), envelope, protocol, piece);
        packet.writeBytes(payload, payload.readerIndex() + piece.offset(), piece.length());
        data.put(0, packet.array(), 0, packet.writerIndex());
        return socket.send(message, packet.writerIndex(), Abi.MSG_DONTWAIT);
    }

    private void address(IpAddress toward, int interfaceIndex) {
        addressed = toward;
        addressedInterface = interfaceIndex;
        boolean ipv4 = family == Abi.AF_INET;
        Addresses.write(message.name(), ipv4 ? IPV4_ADDRESS : IPV6_ADDRESS, toward);
        int index = ipv4
                ? message.setControl(Abi.IPPROTO_IP, Abi.IP_PKTINFO, Structs.IN_PKTINFO.byteSize()) + IPV4_INTERFACE
                : message.setControl(Abi.IPPROTO_IPV6, Abi.IPV6_PKTINFO, Structs.IN6_PKTINFO.byteSize())
                        + IPV6_INTERFACE;
        message.control().set(JAVA_INT, index, interfaceIndex);
    }

    @Override
    public void close() {
        socket.close();
    }
}
