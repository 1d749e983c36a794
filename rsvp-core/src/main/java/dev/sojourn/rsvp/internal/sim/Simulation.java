package dev.sojourn.rsvp.internal.sim;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.Ipv6Address;
import dev.sojourn.dataplane.net.MacAddress;
import dev.sojourn.rsvp.internal.engine.config.Hop;
import dev.sojourn.rsvp.internal.engine.config.InterfaceSettings;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * The network and its clock.
 *
 * <pre>{@code
 * Simulation sim = new Simulation(1);
 * sim.chain("A", "B", "C");
 * sim.node("A").engine().add(sim.lsp("red", "A", "B", "C").build());
 * sim.runUntil(() -> sim.node("A").isUp("red"));
 * }</pre>
 *
 * <p>The n-th node is 192.0.2.n. The n-th link is 10.0.n.0/30 and 2001:db8:n::/64, with host 1 at its first end and host 2
 * at its second, and takes a millisecond. An interface is named for its neighbour: {@code to-B}.
 */
public final class Simulation {
    /** The time of day at which every simulation starts. */
    public static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

    private static final Duration PATIENCE = Duration.ofMinutes(10);
    private static final int DOCUMENTATION_HOSTS = 254;

    private final long seed;
    private final SplittableRandom random;
    private final TimerQueue timers = new TimerQueue();
    private final Map<String, SimNode> nodes = new LinkedHashMap<>();
    private final List<SimLink> links = new ArrayList<>();
    private final List<Consumer<Packet>> taps = new ArrayList<>();
    private final Routing routing = new Routing();
    private long nowNs;

    public Simulation(long seed) {
        this.seed = seed;
        random = new SplittableRandom(seed);
    }

    /** The node of this name, which is made if there is none. */
    public SimNode node(String name) {
        return nodes.computeIfAbsent(name, unused -> {
            int number = nodes.size() + 1;
            Ipv4Address base = Ipv4Address.parse(number <= DOCUMENTATION_HOSTS ? "192.0.2.0" : "198.18.128.0");
            SimNode node = new SimNode(this, name, new Ipv4Address(base.bits() + number));
            routing.assign(node.routerId(), node);
            routing.assign(node.routerIpv6(), node);
            return node;
        });
    }

    public List<SimNode> nodes() {
        return List.copyOf(nodes.values());
    }

    public List<SimLink> links() {
        return List.copyOf(links);
    }

    /** The node that has an address. */
    public Optional<SimNode> owner(IpAddress address) {
        return routing.owner(address);
    }

    /** Links each of these nodes to the next. */
    public List<SimNode> chain(String... names) {
        List<SimNode> chain = Stream.of(names).map(this::node).toList();
        for (int i = 1; i < chain.size(); i++) {
            link(chain.get(i - 1), chain.get(i));
        }
        return chain;
    }

    /** Adds a link with IPv4 and IPv6 addresses, and turns RSVP on at both ends. */
    public SimLink link(SimNode first, SimNode second) {
        return connect(first, second, true);
    }

    /** Adds a link without addresses, whose ends are told of each other. */
    public SimLink unnumberedLink(SimNode first, SimNode second) {
        return connect(first, second, false);
    }

    /** Begins the definition of an LSP that goes strictly through these nodes, the ingress first. */
    public LspDefinition.Builder lsp(String name, String... path) {
        List<Hop> hops = new ArrayList<>();
        for (int i = 1; i < path.length; i++) {
            hops.add(node(path[i - 1]).linkTo(node(path[i])).hopTo(node(path[i])));
        }
        return LspDefinition.builder(name, node(path[path.length - 1]).routerId())
                .via(hops);
    }

    /** Follows an LSP's labels through the forwarding tables, as a packet from its ingress would go. */
    public Trace trace(SimNode ingress, LspView lsp) {
        return Trace.follow(ingress, lsp);
    }

    /** Records every packet from now on. */
    public Recording record() {
        Recording recording = new Recording();
        tap(recording::add);
        return recording;
    }

    public void tap(Consumer<Packet> observer) {
        taps.add(observer);
    }

    public RandomGenerator random() {
        return random;
    }

    public long nowNs() {
        return nowNs;
    }

    public Instant now() {
        return START.plusNanos(nowNs);
    }

    public void after(Duration delay, Runnable action) {
        timers.set(TimerQueue.Timer.of(action), nowNs + delay.toNanos());
    }

    public void runFor(Duration duration) {
        long endNs = nowNs + duration.toNanos();
        while (timers.nextDeadlineNs() <= endNs) {
            step();
        }
        nowNs = endNs;
    }

    /** Runs for a quarter of a second: long enough for messages to cross the network, too short for retries. */
    public void settle() {
        runFor(Duration.ofMillis(250));
    }

    /** Runs until the condition holds, and throws {@link IllegalStateException} if that takes ten minutes. */
    public void runUntil(BooleanSupplier condition) {
        runUntil(condition, PATIENCE);
    }

    public void runUntil(BooleanSupplier condition, Duration limit) {
        long endNs = nowNs + limit.toNanos();
        while (!condition.getAsBoolean()) {
            if (timers.nextDeadlineNs() > endNs) {
                throw new IllegalStateException("the condition did not hold within " + limit + " (seed " + seed + ")");
            }
            step();
        }
    }

    TimerQueue timers() {
        return timers;
    }

    Optional<NextHop> route(SimNode from, IpAddress destination) {
        return routing.route(from, destination);
    }

    void forgetRoutes() {
        routing.forget();
    }

    void announceRoutes() {
        nodes.values().forEach(node -> node.simNetwork().routesChanged());
    }

    void observe(Packet packet) {
        taps.forEach(tap -> tap.accept(packet));
    }

    private void step() {
        nowNs = Math.max(nowNs, timers.nextDeadlineNs());
        timers.advance(nowNs, 1);
    }

    private SimLink connect(SimNode first, SimNode second, boolean numbered) {
        checkArgument(!first.equals(second), "a link joins two nodes");
        SimLink link = new SimLink(this, end(first, second, 1, numbered), end(second, first, 2, numbered));
        links.add(link);
        for (SimNode node : List.of(first, second)) {
            SimLink.End far = link.farEnd(node);
            Hop.Unnumbered remote =
                    numbered ? null : new Hop.Unnumbered(far.node().routerId(), far.index());
            node.plugIn(link, new InterfaceSettings(link.interfaceName(node), null, 0, 0, remote));
        }
        link.publish();
        return link;
    }

    private SimLink.End end(SimNode node, SimNode peer, int host, boolean numbered) {
        int number = links.size() + 1;
        List<IpPrefix> addresses = numbered
                ? List.of(
                        new IpPrefix(new Ipv4Address(10 << 24 | number << 8 | host), 30),
                        new IpPrefix(new Ipv6Address(0x2001_0db8L << 32 | (long) number << 16, host), 64))
                : List.of();
        addresses.forEach(prefix -> routing.assign(prefix.address(), node));
        return node.newEnd(peer, new MacAddress(0x02L << 40 | (long) number << 8 | (host - 1)), addresses);
    }
}
