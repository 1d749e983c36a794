package dev.sojourn.linux.internal;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.forwarding.Forwarder;
import dev.sojourn.dataplane.frame.FramePorts;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.mpls.LabelRange;
import dev.sojourn.dataplane.net.IpDatagram;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.Ipv6Address;
import dev.sojourn.linux.internal.forward.KernelForwarder;
import dev.sojourn.linux.internal.forward.LocalLabels;
import dev.sojourn.linux.internal.forward.MplsTable;
import dev.sojourn.linux.internal.frame.PacketPorts;
import dev.sojourn.linux.internal.ip.RawIpChannel;
import dev.sojourn.linux.internal.netlink.Netlink;
import dev.sojourn.linux.internal.network.NetlinkNetwork;
import dev.sojourn.linux.internal.network.Rules;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.KernelCounter;
import dev.sojourn.linux.internal.sys.KernelException;
import dev.sojourn.linux.internal.sys.Sysctl;
import io.netty.channel.Channel;
import io.netty.channel.IoEventLoop;
import io.netty.channel.IoEventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Opens the parts of the data plane in this network namespace. Its methods may be called on any thread; each
 * {@link IOException} names the cause and the remedy.
 */
public final class LinuxDataplane implements AutoCloseable {
    private static final Sysctl IPV4_FORWARDING = new Sysctl("net/ipv4/ip_forward");
    private static final Sysctl IPV6_FORWARDING = new Sysctl("net/ipv6/conf/all/forwarding");
    private static final int STRICT = 1;

    private final IoEventLoop loop;
    private final Counters<KernelCounter> counters = new Counters<>(KernelCounter.class);
    private final LocalLabels localLabels = new LocalLabels();
    private final NetlinkNetwork network;
    private final AtomicBoolean swept = new AtomicBoolean();
    private volatile @Nullable KernelForwarder forwarder;

    /** Reads the network. {@code signalling} is the loop that listeners, channels and the forwarder then belong to. */
    public LinuxDataplane(IoEventLoop signalling) throws IOException {
        loop = signalling;
        network = on(loop, () -> new NetlinkNetwork(signalling, counters));
    }

    /** A new epoll loop on a thread with this name. End it with {@code shutdownGracefully}. */
    public static IoEventLoop newEventLoop(String name) throws IOException {
        if (!Epoll.isAvailable()) {
            throw new IOException(
                    "cannot load Netty's epoll library; Sojourn needs 64-bit Linux, and a java.io.tmpdir that allows"
                            + " execution",
                    Epoll.unavailabilityCause());
        }
        IoEventLoopGroup group =
                new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory(name), EpollIoHandler.newFactory());
        return group.next();
    }

    public Network network() {
        return network;
    }

    public Counters<KernelCounter> counters() {
        return counters;
    }

    /** Whether this kernel has IPv6 at all. */
    public boolean hasIpv6() {
        return IPV6_FORWARDING.read().isPresent();
    }

    /** A registered, active channel of one protocol's {@link IpDatagram}s over IPv4. The caller closes it. */
    public Channel openIpv4(int protocol) throws IOException {
        return openIp(Abi.AF_INET, protocol);
    }

    /** As {@link #openIpv4}, over IPv6. */
    public Channel openIpv6(int protocol) throws IOException {
        return openIp(Abi.AF_INET6, protocol);
    }

    private Channel openIp(int family, int protocol) throws IOException {
        return on(loop, () -> {
            Channel channel = new RawIpChannel(family, protocol, network, counters);
            loop.register(channel);
            return channel;
        });
    }

    /**
     * The one forwarder, with the entries that an earlier run left, taking labelled packets on the named interfaces. The
     * caller closes it.
     */
    public Forwarder openForwarder(ForwarderKind kind, LabelRange labels, Set<String> interfaces) throws IOException {
        return on(loop, () -> {
            KernelForwarder.Context context =
                    new KernelForwarder.Context(loop, network, new Netlink(), labels, localLabels, counters);
            try {
                forwarder = new KernelForwarder(context, Tables.open(kind, context, interfaces));
                forwarder.acceptOn(interfaces);
                return forwarder;
            } catch (KernelException e) {
                if (forwarder != null) {
                    forwarder.close();
                }
                context.netlink().close();
                throw e;
            }
        });
    }

    /** Changes the interfaces on which the forwarder takes labelled packets. */
    public void forwardOn(Set<String> interfaces) throws IOException {
        on(loop, () -> {
            Objects.requireNonNull(forwarder, "no forwarder is open").acceptOn(interfaces);
            return interfaces;
        });
    }

    /** Frame ports for any epoll loop, to be used on that loop alone. All share one time scale. */
    public FramePorts framePorts(IoEventLoop portLoop) throws IOException {
        if (!swept.getAndSet(true)) {
            on(loop, () -> {
                Rules.removeOldDiversions();
                return swept;
            });
        }
        return new PacketPorts(portLoop, network, localLabels, counters);
    }

    /** The system's settings that will lose packets on these interfaces, each with its remedy. None is changed. */
    public List<String> warnings(Set<String> interfaces) {
        List<String> warnings = new ArrayList<>();
        if (IPV4_FORWARDING.read().orElse(1) == 0) {
            warnings.add(forwardingOff("IPv4", IPV4_FORWARDING));
        }
        boolean ipv6 = network.links().stream()
                .filter(link -> interfaces.contains(link.name()))
                .flatMap(link -> link.addresses().stream().map(IpPrefix::address))
                .anyMatch(address -> address instanceof Ipv6Address && !address.isLinkLocal());
        if (ipv6 && IPV6_FORWARDING.read().orElse(1) == 0) {
            warnings.add(forwardingOff("IPv6", IPV6_FORWARDING));
        }
        int everywhere = reversePathFilter("all").read().orElse(0);
        Set<String> arrivals = new TreeSet<>(interfaces);
        if (forwarder != null) {
            warnings.addAll(forwarder.warnings());
            if (forwarder.name().equals(MplsTable.NAME)) {
                arrivals.add("lo"); // Where the kernel brings in a packet whose label it has popped.
            }
        }
        for (String name : arrivals) {
            if (Math.max(everywhere, reversePathFilter(name).read().orElse(0)) == STRICT) {
                warnings.add("strict reverse-path filtering on " + name + " drops packets that an LSP brings by another"
                        + " way than IP would; run `sysctl -w " + reversePathFilter(name) + "=2`");
            }
        }
        return warnings;
    }

    private static String forwardingOff(String family, Sysctl setting) {
        return family + " forwarding is off, so this node cannot be a transit node; run `sysctl -w " + setting + "=1`";
    }

    private static Sysctl reversePathFilter(String name) {
        return new Sysctl("net/ipv4/conf/" + name + "/rp_filter");
    }

    private static <T> T on(IoEventLoop loop, Supplier<T> task) throws IOException {
        try {
            return loop.inEventLoop()
                    ? task.get()
                    : loop.submit(task::get).syncUninterruptibly().getNow();
        } catch (KernelException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Stops following the network. Channels, ports and the forwarder are closed by whoever opened them. */
    @Override
    public void close() {
        if (loop.inEventLoop() || loop.isShutdown()) {
            network.close();
        } else {
            loop.submit(network::close).awaitUninterruptibly();
        }
    }
}
