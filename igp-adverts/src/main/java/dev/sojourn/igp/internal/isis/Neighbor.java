package dev.sojourn.igp.internal.isis;

import dev.sojourn.igp.internal.wire.LinkDescription;
import dev.sojourn.igp.internal.wire.LinkTlvs;
import dev.sojourn.igp.internal.wire.MalformedException;
import dev.sojourn.igp.internal.wire.Tlv;
import dev.sojourn.igp.internal.wire.TlvFormat;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * An entry of TLV 22 or 23 (RFC 5305 section 3), or of TLV 222 or 223, which put a topology ID before their entries.
 *
 * <pre>
 * +-----------------+------------+--------+----------+
 * | neighbor ID (7) | metric (3) | length | sub-TLVs |
 * +-----------------+------------+--------+----------+
 * </pre>
 *
 * @param topology 0 for the standard one
 */
record Neighbor(int topology, SourceId id, int metric, LinkDescription link) {
    private static final int HEADER = SourceId.LENGTH + 4;
    private static final int TOPOLOGY_MASK = 0x0FFF;

    static List<Neighbor> read(Tlv tlv, Consumer<MalformedException> faults) throws MalformedException {
        ByteBuf in = tlv.value();
        int topology = 0;
        if (tlv.type() == TlvType.MT_IS_REACHABILITY || tlv.type() == TlvType.MT_IS_NEIGHBOR_ATTRIBUTE) {
            topology = MalformedException.take(in, Short.BYTES, "a topology ID").readShort() & TOPOLOGY_MASK;
        }
        List<Neighbor> neighbors = new ArrayList<>();
        while (in.isReadable()) {
            ByteBuf header = MalformedException.take(in, HEADER, "a neighbor in TLV " + tlv.type());
            SourceId id = SourceId.read(header);
            int metric = header.readUnsignedMedium();
            ByteBuf subTlvs = MalformedException.take(in, header.readUnsignedByte(), "a neighbor's sub-TLV list");
            neighbors.add(
                    new Neighbor(topology, id, metric, LinkTlvs.ISIS.read(TlvFormat.NARROW.read(subTlvs), faults)));
        }
        return neighbors;
    }

    /** A TLV of its own in the standard topology. */
    Tlv toTlv(int type) {
        List<Tlv> subTlvs = new ArrayList<>(LinkTlvs.ISIS.identify(link.local(), link.remote()));
        subTlvs.addAll(LinkTlvs.ISIS.describe(link.attributes()));
        ByteBuf encoded = TlvFormat.NARROW.encode(subTlvs);
        ByteBuf out = id.write(Unpooled.buffer()).writeMedium(metric).writeByte(encoded.readableBytes());
        return new Tlv(type, out.writeBytes(encoded));
    }

    /** This entry, with its gaps filled from another one for the same link. */
    Neighbor plus(Neighbor other) {
        return new Neighbor(topology, id, metric, link.plus(other.link));
    }
}
