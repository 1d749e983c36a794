package dev.sojourn.rtm.internal.signal;

import dev.sojourn.dataplane.net.IpAddress;
import java.util.Optional;

/** What RTM signalling asks of the TE database, on the signalling thread. */
public interface TeKnowledge {
    /** Knows nothing, as on a node without an IGP. */
    TeKnowledge NONE = address -> Optional.empty();

    /** The router ID of the node that has this address. */
    Optional<IpAddress> owner(IpAddress address);
}
