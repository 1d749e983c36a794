package dev.sojourn.linux.internal.forward;

import dev.sojourn.dataplane.forwarding.Forwarder;
import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.linux.internal.netlink.Netlink;
import dev.sojourn.linux.internal.netlink.Request;
import dev.sojourn.linux.internal.netlink.Rtnetlink;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.Errno;
import dev.sojourn.linux.internal.sys.KernelException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The table of the {@code linux} forwarder: the kernel's own MPLS routes, and IP routes that push labels. */
public final class MplsTable implements Table {
    public static final String NAME = "linux";

    private final Netlink netlink;
    private final MplsSettings settings;
    private final OwnRoutes routes;

    public MplsTable(Netlink netlink, MplsSettings settings) {
        this.netlink = netlink;
        this.settings = settings;
        netlink.execute(Request.link(Rtnetlink.RTM_NEWLINK, 0, Request.LOOPBACK, Abi.IFF_UP))
                .check("bring the loopback interface up");
        routes = new OwnRoutes(netlink, Abi.AF_MPLS, Abi.AF_INET, Abi.AF_INET6);
    }

    /** Removes the labels that any run of this forwarder left, which would otherwise go on forwarding. */
    public static void removeFromKernel(Netlink netlink) {
        if (MplsSettings.exist()) {
            new OwnRoutes(netlink, Abi.AF_MPLS).replaceAll(List.of());
        }
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void acceptOn(List<Link> links) {
        settings.acceptOn(links.stream().map(Link::name).toList());
    }

    @Override
    public List<String> warnings() {
        return netlink.execute(RouteMessages.pushProbe()).errno() == Errno.EOPNOTSUPP
                ? List.of("the kernel cannot push labels, so no prefix can be steered into an LSP here;"
                        + " run `modprobe mpls_iptunnel`")
                : List.of();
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
        int changed;
        try {
            changed = settings.restore();
        } catch (KernelException e) {
            routes.repair(); // One interface's setting must not cost the others their routes.
            throw e;
        }
        return changed + routes.repair();
    }

    @Override
    public void dismantle() {
        routes.replaceAll(List.of());
        settings.release();
    }

    @Override
    public void close() {}
}
