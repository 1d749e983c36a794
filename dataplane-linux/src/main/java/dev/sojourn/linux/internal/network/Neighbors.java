package dev.sojourn.linux.internal.network;

import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.linux.internal.netlink.Attributes;
import dev.sojourn.linux.internal.netlink.Netlink;
import dev.sojourn.linux.internal.netlink.Reply;
import dev.sojourn.linux.internal.netlink.Request;
import dev.sojourn.linux.internal.netlink.Rtnetlink;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.Addresses;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/**
 * A mirror of the kernel's neighbour table. The kernel resolves and confirms only the entries that IP traffic uses,
 * so a query here stands in for that use.
 */
final class Neighbors {
    private static final int HEADER = 12;
    private static final int MOST_ASKED = 4096;
    private static final long ASK_INTERVAL_NS = TimeUnit.SECONDS.toNanos(1);
    private static final int VALID = Rtnetlink.NUD_REACHABLE
            | Rtnetlink.NUD_STALE
            | Rtnetlink.NUD_DELAY
            | Rtnetlink.NUD_PROBE
            | Rtnetlink.NUD_NOARP
            | Rtnetlink.NUD_PERMANENT;

    record Neighbor(NextHop hop, Optional<MacAddress> mac, boolean stale) {}

    private final Netlink netlink;
    private final BiConsumer<NextHop, MacAddress> changed;
    private final Map<NextHop, Neighbor> known = new ConcurrentHashMap<>();
    private final Map<NextHop, Long> askedNs = new ConcurrentHashMap<>();

    Neighbors(Netlink netlink, BiConsumer<NextHop, MacAddress> changed) {
        this.netlink = netlink;
        this.changed = changed;
    }

    Optional<MacAddress> resolve(NextHop hop) {
        Neighbor neighbor = known.get(hop);
        if (neighbor == null || neighbor.stale()) {
            ask(hop);
        }
        return neighbor == null ? Optional.empty() : neighbor.mac();
    }

    void reload() {
        List<Neighbor> all =
                netlink.dump(Request.neighbor(Rtnetlink.RTM_GETNEIGH, 0, Abi.AF_UNSPEC, 0, 0), Neighbors::parse);
        known.keySet().retainAll(all.stream().map(Neighbor::hop).collect(Collectors.toSet()));
        all.forEach(this::store);
    }

    void update(Reply notification) {
        parse(notification).ifPresent(this::store);
    }

    private void store(Neighbor neighbor) {
        if (neighbor.mac().isEmpty()) {
            known.remove(neighbor.hop());
            return;
        }
        Neighbor before = known.put(neighbor.hop(), neighbor);
        if (before == null || !before.mac().equals(neighbor.mac())) {
            changed.accept(neighbor.hop(), neighbor.mac().get());
        }
    }

    private void ask(NextHop hop) {
        long nowNs = System.nanoTime();
        Long lastNs = askedNs.get(hop);
        if (lastNs != null && nowNs - lastNs < ASK_INTERVAL_NS) {
            return;
        }
        if (askedNs.size() >= MOST_ASKED) {
            askedNs.clear();
        }
        askedNs.put(hop, nowNs);

        // NTF_USE would turn a static entry that has not been heard of yet into a dynamic one.
        boolean settled = netlink.get(request(Rtnetlink.RTM_GETNEIGH, 0, hop, 0), Neighbors::parse)
                .filter(neighbor -> neighbor.mac().isPresent() && !neighbor.stale())
                .isPresent();
        if (!settled) {
            netlink.execute(request(Rtnetlink.RTM_NEWNEIGH, Rtnetlink.NLM_F_CREATE, hop, Rtnetlink.NTF_USE));
        }
    }

    private static Request request(int type, int flags, NextHop hop, int entryFlags) {
        return Request.neighbor(type, flags, Addresses.family(hop.address()), hop.interfaceIndex(), entryFlags)
                .bytes(Rtnetlink.NDA_DST, hop.address().toBytes());
    }

    // struct ndmsg: family, padding, index, state, flags, type.
    static Optional<Neighbor> parse(Reply reply) {
        if (reply.u8(0) != Abi.AF_INET && reply.u8(0) != Abi.AF_INET6) {
            return Optional.empty();
        }
        Attributes attributes = reply.attributes(HEADER);
        int state = reply.u16(8);
        Optional<MacAddress> mac = reply.type() == Rtnetlink.RTM_NEWNEIGH && (state & VALID) != 0
                ? Optional.of(Links.mac(attributes.bytes(Rtnetlink.NDA_LLADDR)))
                : Optional.empty();
        return Addresses.of(attributes.bytes(Rtnetlink.NDA_DST))
                .map(address -> new Neighbor(new NextHop(reply.u32(4), address), mac, state == Rtnetlink.NUD_STALE));
    }
}
