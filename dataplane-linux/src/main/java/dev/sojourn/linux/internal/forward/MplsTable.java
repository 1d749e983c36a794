package dev.sojourn.linux.internal.forward;

import dev.sojourn.dataplane.forwarding.Forwarder;
import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.mpls.LabelRange;
import dev.sojourn.linux.internal.netlink.Netlink;
import dev.sojourn.linux.internal.netlink.Request;
import dev.sojourn.linux.internal.netlink.Rtnetlink;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.KernelException;
import dev.sojourn.linux.internal.sys.Sysctl;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table of the {@code linux} forwarder: the kernel's own MPLS routes, and IP routes that push labels. */
public final class MplsTable implements Table {
    private static final Sysctl PLATFORM_LABELS = new Sysctl("net/mpls/platform_labels");

    private final OwnRoutes routes;
    private final LabelRange range;
    private final Set<String> enabledHere = new HashSet<>();
    private List<String> accepting = List.of();

    public MplsTable(Netlink netlink, LabelRange range) {
        if (!isAvailable()) {
            throw new KernelException("the kernel has no MPLS routing; run `modprobe -a mpls_router mpls_iptunnel`,"
                    + " or set `forwarder: ebpf`");
        }
        this.range = range;
        prepare();
        netlink.execute(Request.link(Rtnetlink.RTM_NEWLINK, 0, Request.LOOPBACK, Abi.IFF_UP))
                .check("bring the loopback interface up");
        routes = new OwnRoutes(netlink, Abi.AF_MPLS, Abi.AF_INET, Abi.AF_INET6);
    }

    public static boolean isAvailable() {
        return PLATFORM_LABELS.read().isPresent();
    }

    @Override
    public String name() {
        return "linux";
    }

    @Override
    public void acceptOn(List<Link> links) {
        // A popped packet comes in again through the loopback, with any labels that are left.
        accepting =
                Stream.concat(Stream.of("lo"), links.stream().map(Link::name)).toList();
        prepare();
        disableOthers();
    }

    private int prepare() {
        int changed = PLATFORM_LABELS.raiseTo(range.last() + 1) ? 1 : 0;
        for (String name : accepting) {
            if (input(name).read().isPresent() && input(name).raiseTo(1)) {
                enabledHere.add(name);
                changed++;
            }
        }
        return changed;
    }

    // Input that was on before is left on, since another label distribution protocol may need it.
    private void disableOthers() {
        for (String name : List.copyOf(enabledHere)) {
            if (!accepting.contains(name)
                    && enabledHere.remove(name)
                    && input(name).read().isPresent()) {
                input(name).write(0);
            }
        }
    }

    private static Sysctl input(String name) {
        return new Sysctl("net/mpls/conf/" + name + "/input");
    }

    @Override
    public List<@Nullable String> apply(List<Change> changes) {
        return routes.apply(changes);
    }

    @Override
    public List<ForwardingEntry> entries() {
        return routes.entries();
    }

    /** The kernel counts MPLS packets by interface only. */
    @Override
    public Optional<Forwarder.Traffic> traffic(ForwardingEntry entry) {
        return Optional.empty();
    }

    @Override
    public int repair() {
        return prepare() + routes.repair();
    }

    @Override
    public void dismantle() {
        routes.replaceAll(List.of());
        accepting = List.of();
        disableOthers();
    }

    @Override
    public void close() {}
}
