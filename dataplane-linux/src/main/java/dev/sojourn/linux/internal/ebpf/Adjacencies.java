package dev.sojourn.linux.internal.ebpf;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.linux.internal.forward.Change;
import io.netty.channel.IoEventLoop;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the Ethernet addresses and MTU of each next hop in use in a map that all entries share, so that a changed
 * address is one write. A neighbour that stops answering keeps its last address.
 */
final class Adjacencies implements Network.Listener, AutoCloseable {
    private static final long CONFIRM_INTERVAL_MS = 1100;

    private final BpfMap map;
    private final Network network;
    private final Multiset<NextHop> users = HashMultiset.create();
    private final Future<?> confirming;

    Adjacencies(BpfMap map, Network network, IoEventLoop loop, List<ForwardingEntry> adopted) {
        this.map = map;
        this.network = network;
        for (ForwardingEntry entry : adopted) {
            use(Change.nextHop(entry));
        }
        map.list(() -> MapLayouts.readNextHop(map.key)).forEach(this::deleteIfUnused);
        network.addListener(this);
        // Labelled packets pass the neighbour table by, so nothing else would make the kernel notice a change.
        confirming = loop.scheduleWithFixedDelay(
                () -> users.elementSet().forEach(network::resolve),
                CONFIRM_INTERVAL_MS,
                CONFIRM_INTERVAL_MS,
                TimeUnit.MILLISECONDS);
    }

    void use(@Nullable NextHop hop) {
        if (hop != null) {
            if (!users.contains(hop)) {
                write(hop);
            }
            users.add(hop);
        }
    }

    void release(@Nullable NextHop hop) {
        if (hop != null) {
            users.remove(hop);
            deleteIfUnused(hop);
        }
    }

    @Override
    public void neighborChanged(NextHop neighbor, MacAddress mac) {
        if (users.contains(neighbor)) {
            write(neighbor);
        }
    }

    @Override
    public void linkChanged(Link link) {
        users.elementSet().stream()
                .filter(hop -> hop.interfaceIndex() == link.index())
                .forEach(this::write);
    }

    private void write(NextHop hop) {
        MapLayouts.writeNextHop(map.key, hop);
        Optional<MacAddress> mac = network.resolve(hop)
                .or(() -> map.lookup() ? Optional.of(MapLayouts.neighborOf(map.value)) : Optional.empty());
        Optional<Link> link = network.link(hop.interfaceIndex());
        if (mac.isPresent() && link.isPresent()) {
            MapLayouts.writeAdjacency(map.value, mac.get(), link.get());
            map.update();
        }
    }

    private void deleteIfUnused(NextHop hop) {
        if (!users.contains(hop)) {
            MapLayouts.writeNextHop(map.key, hop);
            // If this fails no packet is affected, since no entry names the next hop.
            map.delete();
        }
    }

    @Override
    public void close() {
        confirming.cancel(false);
        network.removeListener(this);
    }
}
