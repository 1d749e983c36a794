package dev.sojourn.igp.internal.te;

import dev.sojourn.dataplane.net.IpAddress;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The interface at one end of a link, as far as it is known.
 *
 * @param addresses of either family; none if it is unnumbered
 * @param interfaceId its identifier on an unnumbered link (RFC 3477), or 0
 */
public record LinkEnd(List<IpAddress> addresses, int interfaceId) {
    public static final LinkEnd UNKNOWN = new LinkEnd(List.of(), 0);

    public LinkEnd {
        addresses = List.copyOf(addresses);
    }

    public static LinkEnd of(IpAddress... addresses) {
        return new LinkEnd(List.of(addresses), 0);
    }

    public static LinkEnd unnumbered(int interfaceId) {
        return new LinkEnd(List.of(), interfaceId);
    }

    /** Its first address that can name a hop towards {@code destination}. */
    public Optional<IpAddress> addressLike(IpAddress destination) {
        for (IpAddress address : addresses) {
            if (address.sameFamily(destination) && !address.isLinkLocal()) {
                return Optional.of(address);
            }
        }
        return Optional.empty();
    }

    /** Whether the two surely describe one interface of a router. */
    public boolean matches(LinkEnd other) {
        return (interfaceId != 0 && interfaceId == other.interfaceId)
                || !Collections.disjoint(addresses, other.addresses);
    }

    /** Whether the two surely describe different interfaces. */
    public boolean contradicts(LinkEnd other) {
        boolean comparable = (interfaceId != 0 && other.interfaceId != 0)
                || addresses.stream().anyMatch(mine -> other.addressLike(mine).isPresent());
        return comparable && !matches(other);
    }

    /** This description with whatever another one of the same interface adds. */
    public LinkEnd plus(LinkEnd other) {
        List<IpAddress> both = Stream.concat(addresses.stream(), other.addresses.stream())
                .distinct()
                .toList();
        return new LinkEnd(both, interfaceId != 0 ? interfaceId : other.interfaceId);
    }
}
