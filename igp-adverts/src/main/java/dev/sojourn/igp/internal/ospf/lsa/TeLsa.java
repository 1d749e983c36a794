package dev.sojourn.igp.internal.ospf.lsa;

import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.wire.MalformedException;
import dev.sojourn.igp.internal.wire.Tlv;
import dev.sojourn.igp.internal.wire.TlvFormat;
import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Traffic Engineering LSA (RFC 3630 section 2.4). The RFC puts one top-level TLV in each; FRR and IOS put the router
 * address and a link in the same one, so any number is read.
 *
 * @param routerAddress the TE router ID, if this LSA gives it
 */
public record TeLsa(@Nullable Ipv4Address routerAddress, List<LinkTlv> links) implements LsaBody {
    static final int OPAQUE_TYPE = 1;

    private static final int ROUTER_ADDRESS = 1;
    private static final int LINK = 2;

    public TeLsa {
        links = List.copyOf(links);
    }

    static TeLsa read(ByteBuf in) throws MalformedException {
        Ipv4Address routerAddress = null;
        List<LinkTlv> links = new ArrayList<>(1);
        for (Tlv tlv : TlvFormat.PADDED.read(in)) {
            if (tlv.type() == ROUTER_ADDRESS) {
                Ipv4Address address = tlv.ipv4();
                routerAddress = address.isUnspecified() ? null : address;
            } else if (tlv.type() == LINK) {
                links.add(LinkTlv.read(tlv.value()));
            }
        }
        return new TeLsa(routerAddress, links);
    }
}
