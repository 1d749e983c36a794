package dev.sojourn.igp.internal.te;

import dev.sojourn.dataplane.net.Ipv4Address;

/** A vertex of the topology. */
public sealed interface NodeId {

    /** A router, under its TE router ID, which is the same in every protocol (RFC 3630 section 2.4.1). */
    record Router(Ipv4Address id) implements NodeId {
        @Override
        public String toString() {
            return id.toString();
        }
    }

    /** An IS-IS router that advertises no TE router ID. No LSP can be addressed to it, but one can cross it. */
    record Anonymous(IgpId id) implements NodeId {
        @Override
        public String toString() {
            return id.toString();
        }
    }

    /** A broadcast network: an OSPF transit network or an IS-IS pseudonode. It links to each attached router. */
    record Lan(IgpId id) implements NodeId {
        @Override
        public String toString() {
            return "lan " + id;
        }
    }
}
