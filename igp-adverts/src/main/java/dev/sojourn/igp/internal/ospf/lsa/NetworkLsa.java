package dev.sojourn.igp.internal.ospf.lsa;

import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.wire.MalformedException;
import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;

/** The routers on a broadcast network: its mask, then their IDs, a word each (RFC 2328 section A.4.3). */
public record NetworkLsa(List<Ipv4Address> routers) implements LsaBody {
    public NetworkLsa {
        routers = List.copyOf(routers);
    }

    static NetworkLsa read(ByteBuf in) throws MalformedException {
        MalformedException.take(in, Integer.BYTES, "the network mask");
        List<Ipv4Address> routers = new ArrayList<>();
        while (in.isReadable()) {
            routers.add(Ipv4Address.read(MalformedException.take(in, Integer.BYTES, "an attached router")));
        }
        return new NetworkLsa(routers);
    }
}
