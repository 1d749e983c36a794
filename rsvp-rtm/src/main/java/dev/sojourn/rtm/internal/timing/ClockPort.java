package dev.sojourn.rtm.internal.timing;

import dev.sojourn.dataplane.frame.Timestamping;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.IpPrefix;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.dataplane.net.Ipv6Address;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Joins an interface that faces clocks to the LSP pair that has this name and ends at {@code peer}.
 *
 * @param mode the interface's own mode, or null to use that of the LSP's interface
 * @param authenticated whether PTP must leave unchanged, because an edit would break its integrity check
 * @param domains the PTP domains to carry; all if empty
 * @param destinations the unicast destinations that lie behind the peer
 * @param trafficClass for the labels of the RTM messages
 */
public record ClockPort(
        String port,
        String lsp,
        IpAddress peer,
        @Nullable RtmMode mode,
        Timestamping timestamping,
        Set<Protocol> protocols,
        boolean authenticated,
        Set<Integer> domains,
        List<IpPrefix> destinations,
        int trafficClass) {

    /** Every destination of both families. */
    public static final List<IpPrefix> ANYWHERE =
            List.of(new IpPrefix(Ipv4Address.ANY, 0), new IpPrefix(Ipv6Address.ANY, 0));

    /** The timing protocols. */
    public enum Protocol {
        PTP,
        NTP
    }

    public ClockPort {
        protocols = Set.copyOf(protocols);
        domains = Set.copyOf(domains);
        destinations = List.copyOf(destinations);
    }
}
