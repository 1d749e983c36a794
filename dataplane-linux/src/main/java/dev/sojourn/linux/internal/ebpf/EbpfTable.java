package dev.sojourn.linux.internal.ebpf;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.sojourn.dataplane.forwarding.Forwarder;
import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.forwarding.ForwardingEntry.Push;
import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.linux.internal.forward.Change;
import dev.sojourn.linux.internal.forward.KernelForwarder;
import dev.sojourn.linux.internal.forward.Table;
import dev.sojourn.linux.internal.network.Links;
import dev.sojourn.linux.internal.sys.KernelCounter;
import dev.sojourn.linux.internal.sys.KernelException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table of the {@code ebpf} forwarder. The maps are the only copy of its entries. */
public final class EbpfTable implements Table {
    private static final long COUNT_INTERVAL_MS = 500;

    // In the order of enum drop_cause.
    private static final List<KernelCounter> DROPS = List.of(
            KernelCounter.MPLS_UNRESOLVED,
            KernelCounter.MPLS_TOO_BIG,
            KernelCounter.MPLS_MALFORMED,
            KernelCounter.MPLS_NO_PREFIX,
            KernelCounter.MPLS_TTL_EXPIRED,
            KernelCounter.MPLS_UNKNOWN_LABEL);

    private final KernelForwarder.Context context;
    private final Filters filters;
    private final Programs programs;
    private final BpfMap labels;
    private final BpfMap prefixes;
    private final BpfMap drops;
    private final Steering steering;
    private final Adjacencies adjacencies;
    private final Future<?> counting;
    private final Set<Integer> inherited = new HashSet<>();
    private Map<Integer, Link> accepting = Map.of();
    private List<Link> unfit = List.of();

    public EbpfTable(KernelForwarder.Context context) {
        this.context = context;
        filters = new Filters(context.netlink());
        Set<Integer> earlier = new HashSet<>();
        for (Link link : context.network().links()) {
            Optional<Integer> program = filters.programOn(link.index());
            program.ifPresent(earlier::add);
            if (program.isPresent() && !link.name().equals(Steering.EXIT)) {
                inherited.add(link.index());
            }
        }
        programs = new Programs(earlier);
        labels = programs.map("sj1_labels", JAVA_INT, MapLayouts.ENTRY);
        prefixes = programs.map("sj1_prefixes", MapLayouts.PREFIX, MapLayouts.ENTRY);
        drops = programs.map("sj1_drops", JAVA_INT, JAVA_LONG);
        steering = new Steering(context.netlink(), filters, programs.descriptor("sojourn_push"));
        steering.restore(pushes());
        BpfMap nextHops = programs.map("sj1_next_hops", MapLayouts.NEXT_HOP, MapLayouts.ADJACENCY);
        adjacencies = new Adjacencies(nextHops, context.network(), context.loop(), entries());
        counting = context.loop().scheduleWithFixedDelay(this::countDrops, 0, COUNT_INTERVAL_MS, TimeUnit.MILLISECONDS);
    }

    /** Removes what any run of this forwarder left in the kernel, which would otherwise come before another's entries. */
    public static void removeFromKernel(KernelForwarder.Context context) {
        Filters filters = new Filters(context.netlink());
        context.network().links().forEach(link -> filters.detach(link.index()));
        Steering.remove(context.netlink());
    }

    @Override
    public String name() {
        return "ebpf";
    }

    @Override
    public void acceptOn(List<Link> all) {
        List<Link> links = all.stream().filter(Links::isEthernet).toList();
        unfit = all.stream().filter(link -> !Links.isEthernet(link)).toList();
        Map<Integer, Link> wanted = links.stream().collect(Collectors.toMap(Link::index, link -> link));
        links.stream().filter(link -> !accepting.containsKey(link.index())).forEach(this::attach);
        Stream.concat(inherited.stream(), accepting.keySet().stream())
                .filter(index -> !wanted.containsKey(index))
                .forEach(filters::detach);
        inherited.clear();
        accepting = wanted;
    }

    @Override
    public List<String> warnings() {
        return unfit.stream().map(EbpfTable::notEthernet).toList();
    }

    // The programs look for the labels behind an Ethernet header.
    private static String notEthernet(Link link) {
        return "the ebpf forwarder cannot use " + link.name() + ", which is not Ethernet; set `forwarder: linux`";
    }

    private void attach(Link link) {
        filters.attach(link.index(), link.name(), programs.descriptor("sojourn_switch"));
    }

    @Override
    public List<@Nullable String> apply(List<Change> changes) {
        List<@Nullable String> failures = new ArrayList<>(changes.size());
        for (Change change : changes) {
            try {
                if (change.install()) {
                    install(change.entry());
                } else {
                    remove(change.entry());
                }
                failures.add(null);
            } catch (KernelException e) {
                failures.add(e.getMessage());
            }
        }
        return failures;
    }

    private void install(ForwardingEntry entry) {
        NextHop hop = Change.nextHop(entry);
        for (Link link : unfit) {
            if (hop != null && hop.interfaceIndex() == link.index()) {
                throw new KernelException(notEthernet(link));
            }
        }
        if (!(entry instanceof Push) && create(entry, hop)) {
            return;
        }
        BpfMap map = mapOf(entry);
        boolean replaces = find(map, entry);
        NextHop before = replaces ? MapLayouts.nextHopOf(map.value) : null;
        MapLayouts.writeEntry(map.value, entry, replaces);
        adjacencies.use(hop);
        try {
            map.update();
        } catch (KernelException e) {
            adjacencies.release(hop);
            throw e;
        }
        adjacencies.release(before);
        if (entry instanceof Push push) {
            steer(push);
        }
    }

    /** Nearly every label is new, and then needs no lookup for counters to carry over. */
    private boolean create(ForwardingEntry entry, @Nullable NextHop hop) {
        MapLayouts.writeKey(labels.key, entry);
        MapLayouts.writeEntry(labels.value, entry, false);
        adjacencies.use(hop);
        boolean created = labels.create();
        if (!created) {
            adjacencies.release(hop);
        }
        return created;
    }

    // The route comes after the map's entry and goes before it, so that no packet falls between the two.
    private void steer(Push push) {
        try {
            steering.apply(push, true);
        } catch (KernelException e) {
            remove(push);
            throw e;
        }
    }

    private void remove(ForwardingEntry entry) {
        if (entry instanceof Push push) {
            steering.apply(push, false);
        }
        BpfMap map = mapOf(entry);
        if (find(map, entry)) {
            KernelException.check(map.delete(), "delete from an eBPF map");
            adjacencies.release(MapLayouts.nextHopOf(map.value));
        }
    }

    private BpfMap mapOf(ForwardingEntry entry) {
        return entry instanceof Push ? prefixes : labels;
    }

    // A lookup in the trie may give a shorter prefix's entry.
    private boolean find(BpfMap map, ForwardingEntry entry) {
        MapLayouts.writeKey(map.key, entry);
        return map.lookup() && (!(entry instanceof Push push) || MapLayouts.isOf(map.value, push.prefix()));
    }

    @Override
    public List<ForwardingEntry> entries() {
        List<ForwardingEntry> all = labels.list(() -> MapLayouts.readLabelEntry(labels.key, labels.value));
        all.addAll(pushes());
        return all;
    }

    @Override
    public CompletableFuture<List<ForwardingEntry>> listEntries() {
        return walk(labels, () -> MapLayouts.readLabelEntry(labels.key, labels.value))
                .thenCompose(all -> walk(prefixes, () -> MapLayouts.readPush(prefixes.key, prefixes.value))
                        .thenApply(pushes -> {
                            all.addAll(pushes);
                            return all;
                        }));
    }

    private CompletableFuture<List<ForwardingEntry>> walk(BpfMap map, Supplier<ForwardingEntry> reader) {
        return new MapWalk(context.loop(), map, reader, entry -> find(map, entry)).start();
    }

    private List<Push> pushes() {
        return prefixes.list(() -> MapLayouts.readPush(prefixes.key, prefixes.value));
    }

    @Override
    public Optional<Forwarder.Traffic> traffic(ForwardingEntry entry) {
        BpfMap map = mapOf(entry);
        return find(map, entry) ? Optional.of(MapLayouts.readTraffic(map.value)) : Optional.empty();
    }

    @Override
    public int repair() {
        List<Link> bare = accepting.values().stream()
                .filter(link -> context.network().link(link.index()).isPresent())
                .filter(link -> filters.programOn(link.index()).isEmpty())
                .toList();
        bare.forEach(this::attach);
        return bare.size() + steering.restore(pushes());
    }

    private void countDrops() {
        for (int cause = 0; cause < DROPS.size(); cause++) {
            drops.key.set(JAVA_INT, 0, cause);
            if (drops.lookup()) {
                KernelCounter counter = DROPS.get(cause);
                context.counters()
                        .add(
                                counter,
                                drops.value.get(JAVA_LONG, 0)
                                        - context.counters().get(counter));
            }
        }
    }

    @Override
    public void dismantle() {
        removeFromKernel(context);
        close();
    }

    @Override
    public void close() {
        counting.cancel(false);
        adjacencies.close();
        programs.close();
    }
}
