package dev.sojourn.linux.internal.ip;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.dataplane.net.IpDatagram;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.Addresses;
import dev.sojourn.linux.internal.sys.Descriptor;
import dev.sojourn.linux.internal.sys.KernelCounter;
import dev.sojourn.linux.internal.sys.Message;
import dev.sojourn.linux.internal.sys.Structs;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A raw socket that receives one protocol's datagrams. */
final class RawReceiver {
    private static final int LONGEST = 0xFFFF + 40;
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
    private final Message message = new Message(Message.memory(LONGEST), Structs.SOCKADDR_IN6.byteSize());
    private final ByteBuffer data = message.data().asByteBuffer();
    private final ByteBuf control = Unpooled.wrappedBuffer(message.control().asByteBuffer());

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

    /** The next datagram, or null if there is none to be had just now. */
    @Nullable
    IpDatagram read() {
        int length = socket.poll(message, 0);
        if (length < 0) {
            return null;
        }
        // A small array is cheaper to make than a pooled buffer, and far cheaper to read field by field.
        byte[] bytes = new byte[length];
        data.get(0, bytes);
        ByteBuf packet = Unpooled.wrappedBuffer(bytes);
        Envelope envelope = envelope(packet);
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

    private @Nullable Envelope envelope(ByteBuf packet) {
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
                        options >= 0 && IpHeaders.hasAlert(control, options));
            }
        };
    }
}
