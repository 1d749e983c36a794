package dev.sojourn.igp.internal.ospf.lsa;

import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.te.LinkEnd;

/**
 * What names a link of a router in its router LSA and in its Extended Link LSA (RFC 2328 section A.4.2).
 *
 * @param id the neighbour's router ID, the designated router's address, or a stub network's address
 * @param data the interface's address or, if it is unnumbered, its index; a stub network's mask
 */
public record LinkKey(int type, Ipv4Address id, Ipv4Address data) {
    public static final int POINT_TO_POINT = 1;
    public static final int TRANSIT = 2;
    public static final int STUB = 3;

    /** Whether it is a wire to other routers, as stub networks and virtual links are not. */
    public boolean joinsRouters() {
        return type == POINT_TO_POINT || type == TRANSIT;
    }

    /** No interface has an address in 0.0.0.0/8, so such a value is an index. */
    public LinkEnd localEnd() {
        return data.bits() >>> 24 == 0 ? LinkEnd.unnumbered(data.bits()) : LinkEnd.of(data);
    }
}
