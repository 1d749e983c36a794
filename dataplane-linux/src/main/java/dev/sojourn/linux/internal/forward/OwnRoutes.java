package dev.sojourn.linux.internal.forward;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.linux.internal.netlink.Netlink;
import dev.sojourn.linux.internal.netlink.Request;
import dev.sojourn.linux.internal.netlink.RouteHeader;
import dev.sojourn.linux.internal.netlink.Rtnetlink;
import dev.sojourn.linux.internal.sys.Errno;
import dev.sojourn.linux.internal.sys.KernelException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The routes that carry Sojourn's protocol number: what they should be, and the means to keep them so. */
public final class OwnRoutes {
    private final Netlink netlink;
    private final List<Integer> families;
    private final Map<Object, ForwardingEntry> wanted;

    /** Takes over the routes of these families that the kernel holds. */
    public OwnRoutes(Netlink netlink, Integer... families) {
        this.netlink = netlink;
        this.families = List.of(families);
        wanted = inKernel();
    }

    public List<ForwardingEntry> entries() {
        return List.copyOf(wanted.values());
    }

    /** As {@link Table#apply}. */
    public List<@Nullable String> apply(List<Change> changes) {
        List<@Nullable String> failures = new ArrayList<>(changes.size());
        Set<Object> keys = new HashSet<>();
        int from = 0;
        // How a route is written depends on how the last change to its key ended, so a key ends a batch by recurring.
        for (int i = 0; i < changes.size(); i++) {
            Object key = Change.key(changes.get(i).entry());
            if (!keys.add(key)) {
                applyDistinct(changes.subList(from, i), failures);
                from = i;
                keys = new HashSet<>(Set.of(key));
            }
        }
        applyDistinct(changes.subList(from, changes.size()), failures);
        return failures;
    }

    private void applyDistinct(List<Change> changes, List<@Nullable String> failures) {
        // The kernel deletes an MPLS route whoever made it.
        List<Change> needed = changes.stream().filter(this::isNeeded).toList();
        Iterator<Netlink.Outcome> outcomes =
                netlink.execute(needed.stream().map(this::request).toList()).iterator();
        for (Change change : changes) {
            failures.add(isNeeded(change) ? record(change, outcomes.next()) : null);
        }
    }

    private boolean isNeeded(Change change) {
        return change.install() || wanted.containsKey(Change.key(change.entry()));
    }

    private Request request(Change change) {
        return change.install()
                ? RouteMessages.add(change.entry(), wanted.containsKey(Change.key(change.entry())))
                : RouteMessages.delete(change.entry());
    }

    private @Nullable String record(Change change, Netlink.Outcome outcome) {
        Object key = Change.key(change.entry());
        if (change.install() && outcome.isDone()) {
            wanted.put(key, change.entry());
            return null;
        }
        if (!change.install() && outcome.isDone(Errno.ESRCH, Errno.ENOENT)) {
            wanted.remove(key);
            return null;
        }
        boolean label = key instanceof Label;
        String remedy = outcome.errno() == Errno.EEXIST
                ? label
                        ? "; another program uses this label: choose a `labels` range of Sojourn's own"
                        : "; remove the other route"
                : outcome.errno() == Errno.EOPNOTSUPP && !label ? "; run `modprobe mpls_iptunnel`" : "";
        String action = (change.install() ? "add" : "remove") + " the route for " + (label ? "label " : "") + key;
        return new KernelException(action, outcome.errno(), outcome.detail()).getMessage() + remedy;
    }

    /** As {@link Table#repair}. A route over a link that is down fails, and is tried again when a link changes. */
    public int repair() {
        Map<Object, ForwardingEntry> found = inKernel();
        List<Request> requests = new ArrayList<>();
        wanted.forEach((key, entry) -> {
            ForwardingEntry present = found.remove(key);
            if (!entry.equals(present)) {
                requests.add(RouteMessages.add(entry, present != null || key instanceof Label));
            }
        });
        found.values().forEach(stray -> requests.add(RouteMessages.delete(stray)));
        return (int) netlink.execute(requests).stream()
                .filter(outcome -> outcome.isDone())
                .count();
    }

    /** Makes these the only routes, and returns how many had to be changed. */
    public int replaceAll(List<ForwardingEntry> entries) {
        wanted.clear();
        entries.forEach(entry -> wanted.put(Change.key(entry), entry));
        return repair();
    }

    private Map<Object, ForwardingEntry> inKernel() {
        Map<Object, ForwardingEntry> found = new HashMap<>();
        for (int family : families) {
            RouteHeader own = new RouteHeader(family, 0, 0, RouteHeader.OWN_PROTOCOL, 0, 0, 0);
            netlink.dump(Request.route(Rtnetlink.RTM_GETROUTE, 0, own), RouteMessages::parse)
                    .forEach(entry -> found.putIfAbsent(Change.key(entry), entry));
        }
        return found;
    }
}
