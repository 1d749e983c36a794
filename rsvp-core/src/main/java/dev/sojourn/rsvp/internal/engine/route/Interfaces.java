package dev.sojourn.rsvp.internal.engine.route;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.rsvp.internal.engine.config.InterfaceSettings;
import dev.sojourn.rsvp.object.ExplicitHop;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecordedItem;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The interfaces on which RSVP runs: those that are both configured and in the kernel. */
public final class Interfaces {
    private final Ipv4Address routerId;
    private final Network network;
    private Map<Integer, RsvpInterface> byIndex = Map.of();

    public Interfaces(Ipv4Address routerId, Network network) {
        this.routerId = routerId;
        this.network = network;
    }

    /** Reads the kernel's links again, and gives the indexes of the interfaces that came, went or changed. */
    public Set<Integer> update(List<InterfaceSettings> configured) {
        Map<Integer, RsvpInterface> now = new LinkedHashMap<>();
        Set<Integer> changed = new TreeSet<>(byIndex.keySet());
        for (InterfaceSettings settings : configured) {
            network.link(settings.name()).ifPresent(link -> {
                RsvpInterface earlier = byIndex.get(link.index());
                if (earlier != null
                        && earlier.link().equals(link)
                        && earlier.settings().equals(settings)) {
                    now.put(link.index(), earlier);
                    changed.remove(link.index());
                } else {
                    now.put(link.index(), new RsvpInterface(routerId, settings, link, earlier));
                    changed.add(link.index());
                }
            });
        }
        byIndex = now;
        return changed;
    }

    public @Nullable RsvpInterface get(int index) {
        return byIndex.get(index);
    }

    public Collection<RsvpInterface> all() {
        return byIndex.values();
    }

    public boolean isLocal(IpAddress address) {
        return address.equals(routerId) || network.isLocal(address);
    }

    /** Whether this node is part of the abstract node that a sub-object describes (RFC 3209 section 4.3.2). */
    boolean isPartOf(ExplicitHop hop) {
        return switch (hop) {
            case ExplicitHop.Prefix host when isHost(host) -> isLocal(host.address());
            case ExplicitHop.Prefix group ->
                group.prefix().contains(routerId) || addresses().anyMatch(group.prefix()::contains);
            case ExplicitHop.Unnumbered end ->
                end.routerId().equals(routerId) && withId(end.interfaceId()).isPresent();
            case ExplicitHop.AutonomousSystem _, ExplicitHop.Unknown _ -> false;
        };
    }

    static boolean isHost(ExplicitHop.Prefix hop) {
        return hop.prefixLength() == 8 * hop.address().length();
    }

    Optional<RsvpInterface> withId(int interfaceId) {
        return all().stream().filter(each -> each.id() == interfaceId).findFirst();
    }

    /** Whether this node is on a recorded route already (RFC 3209 section 4.4.4). */
    public boolean isOn(RecordRoute route) {
        for (RecordedItem item : route.items()) {
            if ((item instanceof RecordedItem.Address hop && !hop.address().isLinkLocal() && isLocal(hop.address()))
                    || (item instanceof RecordedItem.Unnumbered end
                            && end.routerId().equals(routerId))) {
                return true;
            }
        }
        return false;
    }

    /**
     * The address from which to signal toward a destination: the router ID, or for IPv6 a global address, from the
     * interface that has the router ID if it has one.
     */
    public Optional<IpAddress> senderFor(IpAddress destination) {
        if (destination.sameFamily(routerId)) {
            return Optional.of(routerId);
        }
        Stream<Link> home = network.links().stream()
                .filter(link ->
                        link.addresses().stream().anyMatch(own -> own.address().equals(routerId)));
        return Stream.concat(home, all().stream().map(RsvpInterface::link))
                .flatMap(link -> link.addresses().stream().map(IpPrefix::address))
                .filter(own -> own.sameFamily(destination) && !own.isLinkLocal())
                .filter(own -> !own.toInetAddress().isLoopbackAddress())
                .findFirst();
    }

    private Stream<IpAddress> addresses() {
        return network.links().stream()
                .flatMap(link -> link.addresses().stream())
                .map(IpPrefix::address);
    }
}
