package dev.sojourn.igp.internal.ospf.lsa;

import dev.sojourn.dataplane.net.Ipv4Address;
import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;

/** The routers on a broadcast network: its mask, then their IDs, a word each (RFC 2328 section A.4.3). */
public record NetworkLsa(List<Ipv4Address> routers) implements LsaBody {
    public NetworkLsa {
        routers = List.copyOf(routers);
    }

    static NetworkLsa read(ByteBuf in) throws MalformedLsaException {
        MalformedLsaException.need(in, Integer.BYTES, "the network mask");
        in.skipBytes(Integer.BYTES);
        List<Ipv4Address> routers = new ArrayList<>();
        while (in.isReadable()) {
            MalformedLsaException.need(in, Integer.BYTES, "an attached router");
            routers.add(Ipv4Address.read(in));
        }
        return new NetworkLsa(routers);
    }
}
