package dev.sojourn.dataplane.link;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.MacAddress;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * An interface as the kernel reports it.
 *
 * @param up whether it is enabled and has a carrier
 */
public record Link(int index, String name, boolean up, int mtu, MacAddress mac, List<IpPrefix> addresses) {
    public Link {
        addresses = List.copyOf(addresses);
    }

    /** The first address of the same family as {@code like}; a link-local one only if there is no other. */
    public Optional<IpAddress> addressLike(IpAddress like) {
        return addresses.stream()
                .map(IpPrefix::address)
                .filter(like::sameFamily)
                .min(Comparator.comparing(IpAddress::isLinkLocal));
    }

    /** Whether {@code address} lies in one of this link's subnets. */
    public boolean isOnLink(IpAddress address) {
        for (IpPrefix subnet : addresses) {
            if (subnet.contains(address)) {
                return true;
            }
        }
        return false;
    }
}
