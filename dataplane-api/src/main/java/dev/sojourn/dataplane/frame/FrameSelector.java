package dev.sojourn.dataplane.frame;

import dev.sojourn.dataplane.net.IpPrefix;
import java.util.List;

/** Which frames a port receives. The kernel does the choosing, so other traffic never enters the JVM. */
public sealed interface FrameSelector {
    /**
     * Labelled frames with a GAL at the bottom of the stack that stop at this node: the GAL is alone, the top TTL
     * expires, or the top label ends here.
     */
    record AssociatedChannel() implements FrameSelector {}

    /**
     * IP packets for 127/8 or ::ffff:127.0.0.0/104 under at most two labels, as they arrive and whether or not they stop
     * here: MPLS echo requests (RFC 8029 section 4.3).
     */
    record EchoRequest() implements FrameSelector {}

    /**
     * PTP over Ethernet, and PTP and NTP over UDP, tagged or not. Unicast packets for one of their protocol's
     * prefixes are also taken out of ordinary IP forwarding, so that they reach their destination once.
     */
    record Timing(List<IpPrefix> divertedPtp, List<IpPrefix> divertedNtp) implements FrameSelector {
        public Timing {
            divertedPtp = List.copyOf(divertedPtp);
            divertedNtp = List.copyOf(divertedNtp);
        }
    }

    /** IEEE 802.2 frames, which carry IS-IS. */
    record Llc() implements FrameSelector {}
}
