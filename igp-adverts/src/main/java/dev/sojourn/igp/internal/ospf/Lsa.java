package dev.sojourn.igp.internal.ospf;

import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.ospf.lsa.LsaBody;
import dev.sojourn.igp.internal.ospf.lsa.LsaHeader;

/** An LSA of ospfd's database, and the area that it is in. */
record Lsa(Ipv4Address area, LsaHeader header, LsaBody body) {

    Ipv4Address router() {
        return header.router();
    }
}
