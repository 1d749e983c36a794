package dev.sojourn.linux.internal.frame;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import dev.sojourn.dataplane.frame.FrameSelector;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.Addresses;
import dev.sojourn.linux.internal.sys.Descriptor;
import dev.sojourn.linux.internal.sys.KernelException;
import dev.sojourn.linux.internal.sys.Message;
import dev.sojourn.linux.internal.sys.Structs;
import dev.sojourn.linux.internal.time.Stamps;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.StructLayout;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens the sockets of a frame port. */
final class PacketSockets {
    private static final Logger LOG = LoggerFactory.getLogger(PacketSockets.class);
    private static final int SOCKET_BUFFER = 8 << 20;

    private PacketSockets() {}

    /** A socket that receives nothing, and has an error queue to itself. */
    static Descriptor sending(int interfaceIndex) {
        return open(interfaceIndex, 0, socket -> {});
    }

    static Descriptor receiving(int interfaceIndex, FrameSelector selector, Stamps stamps) {
        return open(interfaceIndex, Selections.protocol(selector), socket -> {
            Selections.filter(selector).attachTo(socket);
            socket.set(Abi.SOL_PACKET, Abi.PACKET_IGNORE_OUTGOING, 1);
            socket.set(Abi.SOL_PACKET, Abi.PACKET_AUXDATA, 1);
            socket.set(Abi.SOL_SOCKET, Abi.SO_TIMESTAMPING, stamps.reportFlags() | stamps.receiveFlags());
            if (!(selector instanceof FrameSelector.EchoRequest)) {
                MemorySegment request = Message.memory(Structs.PACKET_MREQ.byteSize());
                request.set(JAVA_INT, 0, interfaceIndex);
                request.set(JAVA_SHORT, Structs.offset(Structs.PACKET_MREQ, "mr_type"), (short) Abi.PACKET_MR_ALLMULTI);
                socket.set(Abi.SOL_PACKET, Abi.PACKET_ADD_MEMBERSHIP, request);
            }
        });
    }

    /** A socket that receives nothing, but has the kernel report its membership of a group; empty if it cannot. */
    static Optional<Descriptor> member(int interfaceIndex, IpAddress group) {
        boolean ipv4 = group instanceof Ipv4Address;
        StructLayout layout = ipv4 ? Structs.IP_MREQN : Structs.IPV6_MREQ;
        MemorySegment request = Message.memory(layout.byteSize());
        Addresses.write(request, 0, group);
        request.set(JAVA_INT, Structs.offset(layout, ipv4 ? "imr_ifindex" : "ipv6mr_interface"), interfaceIndex);
        try {
            return Optional.of(configured(
                    Descriptor.socket(Addresses.family(group), Abi.SOCK_DGRAM, 0, "a UDP socket"),
                    socket -> socket.set(
                            ipv4 ? Abi.IPPROTO_IP : Abi.IPPROTO_IPV6,
                            ipv4 ? Abi.IP_ADD_MEMBERSHIP : Abi.IPV6_ADD_MEMBERSHIP,
                            request)));
        } catch (KernelException e) {
            LOG.debug("not joining {}: {}", group, e.getMessage());
            return Optional.empty();
        }
    }

    // Until it is bound, a socket of protocol 0 receives nothing, so no frame gets past the filter.
    private static Descriptor open(int interfaceIndex, int protocol, Consumer<Descriptor> options) {
        return configured(Descriptor.socket(Abi.AF_PACKET, Abi.SOCK_RAW, 0, "a packet socket"), socket -> {
            socket.reserve(SOCKET_BUFFER);
            options.accept(socket);
            socket.bind(address(Message.memory(Structs.SOCKADDR_LL.byteSize()), interfaceIndex, protocol));
        });
    }

    private static MemorySegment address(MemorySegment to, int interfaceIndex, int protocol) {
        to.set(JAVA_SHORT, 0, (short) Abi.AF_PACKET);
        to.set(JAVA_SHORT, Structs.offset(Structs.SOCKADDR_LL, "sll_protocol"), Addresses.networkOrder(protocol));
        to.set(JAVA_INT, Structs.offset(Structs.SOCKADDR_LL, "sll_ifindex"), interfaceIndex);
        return to;
    }

    private static Descriptor configured(Descriptor socket, Consumer<Descriptor> steps) {
        try {
            steps.accept(socket);
            return socket;
        } catch (KernelException e) {
            socket.close();
            throw e;
        }
    }
}
