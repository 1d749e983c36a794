package dev.sojourn.linux.internal.forward;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.forwarding.Forwarder;
import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.forwarding.ForwardingEntry.Pop;
import dev.sojourn.dataplane.forwarding.ForwardingEntry.Push;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.dataplane.mpls.LabelRange;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.linux.internal.netlink.Netlink;
import dev.sojourn.linux.internal.network.Links;
import dev.sojourn.linux.internal.sys.KernelCounter;
import dev.sojourn.linux.internal.sys.KernelException;
import io.netty.channel.IoEventLoop;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A forwarder over any {@link Table}. Changes gather until the event loop's turn ends, and go to the kernel together.
 * An entry waits until its next hop's MAC address is known, so that it forwards from the moment it replaces another;
 * later changes to the same key wait behind it, and all others pass.
 */
public final class KernelForwarder implements Forwarder {
    private static final Logger LOG = LoggerFactory.getLogger(KernelForwarder.class);
    private static final long RETRY_MS = 250;
    private static final int RETRIES = 20;

    /** The parts of the data plane that a forwarder works with. It closes {@code netlink} when it is closed. */
    public record Context(
            IoEventLoop loop,
            Network network,
            Netlink netlink,
            LabelRange range,
            LocalLabels localLabels,
            Counters<KernelCounter> counters) {}

    private static final class Asked {
        final Change change;
        final Completion completion;
        int retries;

        Asked(Change change, Completion completion) {
            this.change = change;
            this.completion = completion;
        }
    }

    private final Context context;
    private final Table table;
    private final boolean forwards;
    private final Repairer repairer;
    private final Leftovers leftovers;
    private final Network.Listener listener = new Events();
    private final Future<?> retrying;
    private final Set<Object> waitingKeys = new HashSet<>();
    private List<Asked> waiting = new ArrayList<>();
    private List<Asked> batch = new ArrayList<>();
    private Set<String> interfaces = Set.of();
    private boolean stopped;

    public KernelForwarder(Context context, Table table) {
        this.context = context;
        this.table = table;
        leftovers = new Leftovers(table);
        forwards = !(table instanceof UnusedTable);
        table.entries().forEach(entry -> noteLabel(new Change(entry, true)));
        repairer = new Repairer(context.loop(), table, context.netlink(), context.range(), context.counters());
        context.network().addListener(listener);
        retrying = context.loop().scheduleWithFixedDelay(this::tick, RETRY_MS, RETRY_MS, TimeUnit.MILLISECONDS);
    }

    /** Takes labelled packets on these interfaces, now or whenever they appear, and on no others. */
    public void acceptOn(Set<String> names) {
        interfaces = Set.copyOf(names);
        table.acceptOn(context.network().links().stream()
                .filter(link -> names.contains(link.name()))
                .toList());
    }

    /** As {@link Table#warnings}. */
    public List<String> warnings() {
        return table.warnings();
    }

    @Override
    public String name() {
        return table.name();
    }

    @Override
    public void install(ForwardingEntry entry, Completion completion) {
        String fault = fault(entry);
        if (fault == null) {
            admit(new Asked(new Change(entry instanceof Push push ? fitted(push) : entry, true), completion));
        } else {
            complete(completion, fault);
        }
    }

    @Override
    public void remove(ForwardingEntry entry, Completion completion) {
        admit(new Asked(new Change(entry, false), completion));
    }

    private @Nullable String fault(ForwardingEntry entry) {
        List<Label> labels = Change.labels(entry);
        NextHop hop = Change.nextHop(entry);
        if (labels.size() > Table.MAX_LABELS) {
            return "an entry writes at most " + Table.MAX_LABELS + " labels";
        }
        if (labels.contains(Label.IMPLICIT_NULL)) {
            return "implicit null is never written into a packet";
        }
        if (Change.key(entry) instanceof Label in && in.isReserved()) {
            return "label " + in + " is reserved";
        }
        if (forwards
                && hop != null
                && context.network().link(hop.interfaceIndex()).isEmpty()) {
            return "interface " + hop.interfaceIndex() + " does not exist";
        }
        return null;
    }

    private Push fitted(Push push) {
        int linkMtu = context.network()
                .link(push.nextHop().interfaceIndex())
                .map(Link::mtu)
                .orElse(push.mtu());
        List<Label> labels = new ArrayList<>(push.labels());
        boolean ipv4 = push.prefix().address() instanceof Ipv4Address;
        // The kernel sends IPv6 to an IPv4 neighbour only under a label.
        if (labels.isEmpty() && !ipv4 && push.nextHop().address() instanceof Ipv4Address) {
            labels.add(Label.IPV6_EXPLICIT_NULL);
        }
        // RFC 3032 section 2.1: at the bottom of the stack, an explicit null names the payload's IP version.
        if (!labels.isEmpty() && labels.getLast().isNull()) {
            labels.set(labels.size() - 1, ipv4 ? Label.IPV4_EXPLICIT_NULL : Label.IPV6_EXPLICIT_NULL);
        }
        int mtu = Math.min(push.mtu() > 0 ? Math.min(push.mtu(), linkMtu) : linkMtu, RouteMessages.LARGEST_MTU);
        return new Push(push.prefix().network(), labels, push.nextHop(), mtu);
    }

    private void admit(Asked asked) {
        if (stopped) {
            complete(asked.completion, "the forwarder is closed");
            return;
        }
        Object key = Change.key(asked.change.entry());
        NextHop hop = forwards && asked.change.install() ? Change.nextHop(asked.change.entry()) : null;
        boolean unresolved = hop != null && !isResolved(hop);
        if (hop != null && unresolved && asked.retries >= RETRIES && !waitingKeys.contains(key)) {
            context.loop().execute(() -> complete(asked.completion, "next hop " + hop.address() + " does not answer"));
        } else if (unresolved || waitingKeys.contains(key)) {
            waitingKeys.add(key);
            waiting.add(asked);
        } else {
            if (batch.isEmpty()) {
                context.loop().execute(this::flush);
            }
            batch.add(asked);
        }
    }

    // A neighbour across a tunnel has no MAC address to wait for.
    private boolean isResolved(NextHop hop) {
        Optional<Link> link = context.network().link(hop.interfaceIndex());
        return (link.isPresent() && !Links.isEthernet(link.get()))
                || context.network().resolve(hop).isPresent();
    }

    private void tick() {
        leftovers.retry();
        retry(1);
    }

    private void retry(int elapsed) {
        if (waiting.isEmpty()) {
            return;
        }
        List<Asked> again = waiting;
        waiting = new ArrayList<>();
        waitingKeys.clear();
        for (Asked asked : again) {
            asked.retries += elapsed;
            admit(asked);
        }
    }

    private void flush() {
        if (batch.isEmpty()) {
            return;
        }
        List<Asked> sent = batch;
        batch = new ArrayList<>();
        List<@Nullable String> failures =
                leftovers.apply(sent.stream().map(asked -> asked.change).toList());
        for (int i = 0; i < sent.size(); i++) {
            if (failures.get(i) == null || !sent.get(i).change.install()) {
                noteLabel(sent.get(i).change);
            }
        }
        for (int i = 0; i < sent.size(); i++) {
            complete(sent.get(i).completion, failures.get(i));
        }
    }

    private void noteLabel(Change change) {
        if (Change.key(change.entry()) instanceof Label label && !label.isReserved()) {
            context.localLabels().set(label, change.install() && change.entry() instanceof Pop);
        }
    }

    private void complete(Completion completion, @Nullable String failure) {
        if (failure != null) {
            context.counters().increment(KernelCounter.ENTRIES_REFUSED);
        }
        try {
            completion.completed(failure);
        } catch (RuntimeException e) {
            LOG.error("a forwarding change's completion failed", e);
        }
    }

    @Override
    public List<ForwardingEntry> entries() {
        return table.entries();
    }

    @Override
    public CompletableFuture<List<ForwardingEntry>> listEntries() {
        return table.listEntries();
    }

    @Override
    public Optional<Traffic> traffic(ForwardingEntry entry) {
        return table.traffic(entry);
    }

    @Override
    public void dismantle() {
        stop();
        table.dismantle();
    }

    @Override
    public void close() {
        stop();
        table.close();
        context.netlink().close();
    }

    private void stop() {
        if (!stopped) {
            stopped = true;
            flush();
            retry(0);
            retrying.cancel(false);
            repairer.close();
            context.network().removeListener(listener);
        }
    }

    private final class Events implements Network.Listener {
        @Override
        public void neighborChanged(NextHop neighbor, MacAddress mac) {
            retry(0);
        }

        @Override
        public void linkChanged(Link link) {
            try {
                if (interfaces.contains(link.name())) {
                    acceptOn(interfaces);
                }
            } catch (KernelException e) {
                LOG.error("{} takes no labelled packets: {}", link.name(), e.getMessage());
            }
        }
    }
}
