package dev.sojourn.linux.internal.ip;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.dataplane.net.IpDatagram;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.Addresses;
import dev.sojourn.linux.internal.sys.Descriptor;
import dev.sojourn.linux.internal.sys.KernelCounter;
import dev.sojourn.linux.internal.sys.Message;
import dev.sojourn.linux.internal.sys.MessageBatch;
import dev.sojourn.linux.internal.sys.Structs;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.lang.foreign.MemorySegment;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A raw socket that receives one protocol's datagrams. */
final class RawReceiver {
    private static final int LONGEST = 0xFFFF + 40;
    private static final int BATCH = 8;
    private static final int BATCHES_PER_TURN = 8;
    private static final int SOCKET_BUFFER = 16 << 20;
    private static final int IPV4_INTERFACE = Structs.offset(Structs.IN_PKTINFO, "ipi_ifindex");
    private static final int IPV6_INTERFACE = Structs.offset(Structs.IN6_PKTINFO, "ipi6_ifindex");
    private static final int IPV6_SOURCE = Structs.offset(Structs.SOCKADDR_IN6, "sin6_addr");

    /** IPv4 gives one socket all packets, with their header. IPv6 needs two sockets, which differ in what they get. */
    enum Kind {
        IPV4,
        /** For this node: the payload alone, with the header in control messages. */
        IPV6_LOCAL,
        /** In transit with Router Alert: the whole packet. */
        IPV6_ALERTED
    }

    private final Kind kind;
    private final int protocol;
    private final Counters<KernelCounter> counters;
    private final Ipv6Fragments fragments;
    private final Descriptor socket;
    private final MessageBatch batch = new MessageBatch(BATCH, LONGEST, Structs.SOCKADDR_IN6.byteSize());
    private int drops;

    RawReceiver(Kind kind, int protocol, Counters<KernelCounter> counters) {
        this.kind = kind;
        this.protocol = protocol;
        this.counters = counters;
        fragments = new Ipv6Fragments(protocol, counters);
        socket = Descriptor.socket(
                kind == Kind.IPV4 ? Abi.AF_INET : Abi.AF_INET6,
                Abi.SOCK_RAW,
                kind == Kind.IPV6_ALERTED ? Abi.IPPROTO_RAW : protocol,
                kind == Kind.IPV4 ? "a raw IPv4 socket" : "a raw IPv6 socket");
        socket.reserve(SOCKET_BUFFER);
        switch (kind) {
            case IPV4 -> {
                socket.set(Abi.IPPROTO_IP, Abi.IP_PKTINFO, 1);
                socket.set(Abi.IPPROTO_IP, Abi.IP_ROUTER_ALERT, 1);
            }
            case IPV6_LOCAL -> {
                socket.set(Abi.IPPROTO_IPV6, Abi.IPV6_RECVPKTINFO, 1);
                socket.set(Abi.IPPROTO_IPV6, Abi.IPV6_RECVHOPLIMIT, 1);
                socket.set(Abi.IPPROTO_IPV6, Abi.IPV6_RECVHOPOPTS, 1);
            }
            case IPV6_ALERTED -> {
                socket.set(Abi.IPPROTO_IPV6, Abi.IPV6_RECVPKTINFO, 1);
                // Or else the socket would take the packets of every network namespace.
                socket.set(Abi.IPPROTO_IPV6, Abi.IPV6_ROUTER_ALERT_ISOLATE, 1);
                socket.set(Abi.IPPROTO_IPV6, Abi.IPV6_ROUTER_ALERT, IpHeaders.IPV6_ALERT_VALUE);
            }
        }
    }

    Descriptor socket() {
        return socket;
    }

    /** Hands on the datagrams that are waiting, but not so many that the loop's other work would starve. */
    void read(Consumer<IpDatagram> reader) {
        int full = 0;
        while (full < BATCHES_PER_TURN && readBatch(reader) == BATCH) {
            full++;
        }
        // Only a socket that has a backlog can have overflowed.
        if (full > 0) {
            int before = drops;
            drops = socket.drops();
            counters.add(KernelCounter.IP_OVERRUN, Math.max(0, drops - before));
        }
    }

    private int readBatch(Consumer<IpDatagram> reader) {
        int count = socket.poll(batch);
        try {
            for (int i = 0; i < count; i++) {
                IpDatagram datagram = datagram(batch.get(i), batch.length(i));
                if (datagram != null) {
                    reader.accept(datagram);
                }
            }
        } finally {
            batch.reuse(count);
        }
        return count;
    }

    /** Null for a fragment that completes nothing, and for a packet that is malformed. */
    private @Nullable IpDatagram datagram(Message message, int length) {
        // A small array is cheaper to make than a pooled buffer, and far cheaper to read field by field.
        byte[] bytes = new byte[length];
        MemorySegment.copy(message.data(), JAVA_BYTE, 0, bytes, 0, length);
        ByteBuf packet = Unpooled.wrappedBuffer(bytes);
        Envelope envelope = envelope(message, packet);
        int next = envelope != null && kind == Kind.IPV6_ALERTED ? IpHeaders.afterAlert(packet) : protocol;
        if (envelope != null && next == Ipv6Fragments.NEXT_HEADER) {
            return fragments.add(envelope, packet);
        }
        if (envelope == null || next != protocol) {
            counters.increment(KernelCounter.IP_MALFORMED);
            return null;
        }
        return new IpDatagram(envelope, packet);
    }

    private @Nullable Envelope envelope(Message message, ByteBuf packet) {
        int info = kind == Kind.IPV4
                ? message.findControl(Abi.IPPROTO_IP, Abi.IP_PKTINFO)
                : message.findControl(Abi.IPPROTO_IPV6, Abi.IPV6_PKTINFO);
        if (info < 0) {
            return null;
        }
        int index = message.control().get(JAVA_INT, info + (kind == Kind.IPV4 ? IPV4_INTERFACE : IPV6_INTERFACE));
        return switch (kind) {
            case IPV4 -> IpHeaders.readIpv4(packet, index);
            case IPV6_ALERTED -> IpHeaders.readAlertedIpv6(packet, index);
            case IPV6_LOCAL -> {
                int limit = message.findControl(Abi.IPPROTO_IPV6, Abi.IPV6_HOPLIMIT);
                int options = message.findControl(Abi.IPPROTO_IPV6, Abi.IPV6_HOPOPTS);
                yield new Envelope(
                        index,
                        Addresses.read(message.name(), IPV6_SOURCE, 16),
                        Addresses.read(message.control(), info, 16),
                        null,
                        limit < 0 ? 0 : message.control().get(JAVA_INT, limit),
                        options >= 0
                                && IpHeaders.hasAlert(
                                        Unpooled.wrappedBuffer(message.control().asByteBuffer()), options));
            }
        };
    }
}
