package dev.sojourn.dataplane.link;

import dev.sojourn.dataplane.net.IpAddress;
import org.jspecify.annotations.Nullable;

/** A neighbour, and the interface that leads to it. */
public record NextHop(int interfaceIndex, IpAddress address) {
    // Written out for the hot path: the generated ones are slow until they are fully optimized.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NextHop that && interfaceIndex == that.interfaceIndex && address.equals(that.address);
    }

    @Override
    public int hashCode() {
        return 31 * interfaceIndex + address.hashCode();
    }
}
