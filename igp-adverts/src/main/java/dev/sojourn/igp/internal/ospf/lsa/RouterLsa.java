package dev.sojourn.igp.internal.ospf.lsa;

import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.wire.MalformedException;
import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;

/**
 * A router's links in one area (RFC 2328 section A.4.2).
 *
 * <pre>
 * +-------+-------+---------------+
 * | flags |   0   |    # links    |
 * +-------+-------+---------------+ -+
 * |            Link ID            |  |
 * +-------------------------------+  |
 * |           Link Data           |  | for each link
 * +-------+-------+---------------+  |
 * | Type  | # TOS |    metric     |  |
 * +-------+-------+---------------+  |
 * ~       a word for each TOS     ~ -+
 * </pre>
 */
public record RouterLsa(List<Entry> links) implements LsaBody {
    private static final int ENTRY_LENGTH = 12;

    /** One link and its OSPF cost. */
    public record Entry(LinkKey key, int metric) {}

    public RouterLsa {
        links = List.copyOf(links);
    }

    static RouterLsa read(ByteBuf in) throws MalformedException {
        int count = readCount(in);
        List<Entry> links = readEntries(in, count);
        if (links.size() < count) {
            throw new MalformedException("it announces " + count + " links but holds " + links.size());
        }
        return new RouterLsa(links);
    }

    /** Reads the links that are whole in a body that has been cut short. */
    public static RouterLsa readStart(ByteBuf in) throws MalformedException {
        return new RouterLsa(readEntries(in, readCount(in)));
    }

    private static int readCount(ByteBuf in) throws MalformedException {
        return MalformedException.take(in, Integer.BYTES, "the count of links").getUnsignedShort(2);
    }

    private static List<Entry> readEntries(ByteBuf in, int count) {
        List<Entry> links = new ArrayList<>();
        while (links.size() < count && in.isReadable(ENTRY_LENGTH)) {
            Ipv4Address id = Ipv4Address.read(in);
            Ipv4Address data = Ipv4Address.read(in);
            int type = in.readUnsignedByte();
            int tosLength = in.readUnsignedByte() * Integer.BYTES;
            int metric = in.readUnsignedShort();
            if (!in.isReadable(tosLength)) {
                break;
            }
            in.skipBytes(tosLength);
            links.add(new Entry(new LinkKey(type, id, data), metric));
        }
        return links;
    }
}
