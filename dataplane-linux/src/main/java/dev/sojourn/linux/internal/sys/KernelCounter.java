package dev.sojourn.linux.internal.sys;

import dev.sojourn.dataplane.counter.Counter;

/** What goes wrong, or is put right, between the daemon and the kernel. */
public enum KernelCounter implements Counter {
    IP_MALFORMED("IP packets dropped for a bad header or overlapping fragments"),
    IP_OVERRUN("IP packets lost because a socket was not read fast enough"),
    IP_SEND_FAILED("IP packets that the kernel would not send"),
    NETLINK_OVERRUNS("times that kernel notifications were lost and the tables read anew"),
    ENTRIES_REFUSED("forwarding changes that failed"),
    ENTRIES_REPAIRED("routes and filters put back after something else removed or changed them"),
    MPLS_UNRESOLVED("labelled packets dropped for want of the next hop's MAC address"),
    MPLS_TOO_BIG("labelled packets dropped as larger than the outgoing link's MTU"),
    MPLS_MALFORMED("labelled packets dropped as cut short, too deeply stacked, or not IP under the last label"),
    MPLS_NO_PREFIX("packets dropped on their way into an LSP that had just gone"),
    MPLS_TTL_EXPIRED("labelled packets, other than those of the G-ACh, whose TTL ran out here"),
    MPLS_UNKNOWN_LABEL("labelled packets not forwarded because their label has no entry"),
    FRAMES_OVERRUN("frames lost because a port was not read fast enough"),
    FRAMES_TOO_LONG("frames dropped as too long for a port's buffer"),
    FRAMES_NOT_ENDING_HERE("G-ACh frames passed over because their label does not end here"),
    FRAME_SEND_FAILED("frames that the kernel would not send"),
    RECEIVE_STAMPS_MISSING("frames that came without a usable timestamp"),
    TRANSMIT_STAMPS_MISSING("sent frames whose timestamp never came, or was unusable"),
    CLOCK_STEPS("steps of the system clock or of an interface's clock"),
    HARDWARE_STAMPS_RESTORED("times that hardware stamping was widened again after another program narrowed it");

    private final String description;

    KernelCounter(String description) {
        this.description = description;
    }

    @Override
    public String description() {
        return description;
    }
}
