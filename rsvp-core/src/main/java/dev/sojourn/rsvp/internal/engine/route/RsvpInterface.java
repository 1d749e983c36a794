package dev.sojourn.rsvp.internal.engine.route;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.Ipv6Address;
import dev.sojourn.rsvp.internal.engine.config.Hop;
import dev.sojourn.rsvp.internal.engine.config.InterfaceSettings;
import dev.sojourn.rsvp.object.ErrorSpec;
import dev.sojourn.rsvp.object.InterfaceId;
import dev.sojourn.rsvp.object.RecordedItem;
import dev.sojourn.rsvp.object.RsvpError;
import dev.sojourn.rsvp.object.RsvpHop;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A configured interface that the kernel has, and the names by which it goes in RSVP's objects. */
public final class RsvpInterface {
    private final Ipv4Address routerId;
    private final InterfaceSettings settings;
    private final Link link;
    private final Naming ipv4;
    private final Naming ipv6;
    private final Naming linkLocal;
    private Hop.@Nullable Unnumbered learnedRemote;
    private @Nullable IpAddress learnedIpv6Neighbor;

    private record Naming(RsvpHop hop, RecordedItem recorded, boolean usable) {}

    /** Takes over what {@code earlier} learned about the far end. */
    RsvpInterface(Ipv4Address routerId, InterfaceSettings settings, Link link, @Nullable RsvpInterface earlier) {
        this.routerId = routerId;
        this.settings = settings;
        this.link = link;
        // A link that only borrows the router ID has no address that tells it from the node's other links.
        Optional<IpAddress> own = link.addresses().stream()
                .filter(prefix -> prefix.address().sameFamily(routerId) && !prefix.equals(IpPrefix.host(routerId)))
                .map(IpPrefix::address)
                .findFirst();
        ipv4 = own.map(this::numbered).orElseGet(() -> unnumbered(routerId, true));
        ipv6 = link.addressLike(new Ipv6Address(0, 0))
                .map(address -> address.isLinkLocal() ? unnumbered(address, true) : numbered(address))
                .orElseGet(() -> unnumbered(routerId, false));
        // A neighbour that routing knows by its link-local address is answered from one, so that both ends agree.
        linkLocal = link.addresses().stream()
                .map(IpPrefix::address)
                .filter(address -> address instanceof Ipv6Address && address.isLinkLocal())
                .findFirst()
                .map(address -> new Naming(
                        new RsvpHop(address, link.index(), ipv6.hop().interfaceIds()), ipv6.recorded(), true))
                .orElse(ipv6);
        if (earlier != null) {
            learnedRemote = earlier.learnedRemote;
            learnedIpv6Neighbor = earlier.learnedIpv6Neighbor;
        }
    }

    private Naming numbered(IpAddress address) {
        return new Naming(new RsvpHop(address, link.index()), new RecordedItem.Address(address), true);
    }

    /** RFC 3477 sections 4.2 and 5.1. */
    private Naming unnumbered(IpAddress address, boolean usable) {
        return new Naming(
                new RsvpHop(address, link.index(), List.of(new InterfaceId.Unnumbered(routerId, id()))),
                new RecordedItem.Unnumbered(routerId, id()),
                usable);
    }

    public InterfaceSettings settings() {
        return settings;
    }

    public Link link() {
        return link;
    }

    public int index() {
        return link.index();
    }

    public String name() {
        return link.name();
    }

    /** The local identifier of RFC 3477 section 2. */
    public int id() {
        return settings.interfaceId() != 0 ? settings.interfaceId() : link.index();
    }

    /** Whether it is up, and has an address from which to speak to this one. */
    public boolean reaches(IpAddress neighbor) {
        return link.up() && naming(neighbor).usable();
    }

    /** Whether the address lies in a subnet that tells this link from the others. */
    public boolean isOnLink(IpAddress address) {
        return !address.isLinkLocal() && link.isOnLink(address);
    }

    /** Whether it has no address of its own in the family of {@code like}. */
    public boolean isUnnumbered(IpAddress like) {
        return recorded(like) instanceof RecordedItem.Unnumbered;
    }

    /** This node's RSVP_HOP toward a neighbour. Of several addresses, it has the one in the neighbour's subnet. */
    public RsvpHop hop(IpAddress neighbor) {
        return naming(neighbor).hop();
    }

    /** What this node records in an RRO that it sends to a neighbour. */
    public RecordedItem recorded(IpAddress neighbor) {
        return naming(neighbor).recorded();
    }

    /** An ERROR_SPEC that names this interface. */
    public ErrorSpec errorSpec(IpAddress neighbor, int flags, RsvpError error) {
        RsvpHop hop = hop(neighbor);
        IpAddress node = recorded(neighbor) instanceof RecordedItem.Address own ? own.address() : hop.address();
        return new ErrorSpec(node, flags, error, hop.interfaceIds());
    }

    private Naming naming(IpAddress neighbor) {
        if (neighbor instanceof Ipv6Address && neighbor.isLinkLocal()) {
            return linkLocal;
        }
        Naming usual = neighbor instanceof Ipv4Address ? ipv4 : ipv6;
        if (link.addresses().size() > 1) {
            for (IpPrefix subnet : link.addresses()) {
                if (subnet.contains(neighbor)) {
                    return subnet.address().equals(usual.hop().address()) ? usual : numbered(subnet.address());
                }
            }
        }
        return usual;
    }

    /** The far end of an unnumbered link, as configured or else as the neighbour last named it. */
    public Optional<Hop.Unnumbered> remote() {
        return Optional.ofNullable(settings.remote() != null ? settings.remote() : learnedRemote);
    }

    /** The far end's address in the family of {@code like}, if it is known. */
    Optional<IpAddress> remoteAddress(IpAddress like) {
        return like instanceof Ipv4Address
                ? remote().map(Hop.Unnumbered::routerId)
                : Optional.ofNullable(learnedIpv6Neighbor);
    }

    /** Notes how a neighbour names its end. False if that contradicts the configuration (RFC 3477 section 4.1). */
    public boolean learn(RsvpHop neighbor) {
        Optional<Hop.Unnumbered> named =
                neighbor.unnumbered().map(end -> new Hop.Unnumbered(end.routerId(), end.interfaceId()));
        if (named.isEmpty()) {
            return true;
        }
        if (settings.remote() != null && !settings.remote().equals(named.get())) {
            return false;
        }
        learnedRemote = named.get();
        if (neighbor.address() instanceof Ipv6Address) {
            learnedIpv6Neighbor = neighbor.address();
        }
        return true;
    }
}
