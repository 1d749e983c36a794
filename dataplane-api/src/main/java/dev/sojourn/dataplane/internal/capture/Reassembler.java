package dev.sojourn.dataplane.internal.capture;

import dev.sojourn.dataplane.net.IpAddress;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Optional;

/** Joins the fragments of IP datagrams, in any order of arrival. Only the latest few datagrams are waited for. */
public final class Reassembler {
    private static final int MAX_PENDING = 64;

    private record Key(IpAddress source, IpAddress destination, int protocol, int id) {}

    private static final class Pending {
        private final ByteBuf bytes = Unpooled.buffer();
        private final BitSet present = new BitSet();
        private int length = Integer.MAX_VALUE;
    }

    private final LinkedHashMap<Key, Pending> pending = new LinkedHashMap<>();
    private long abandoned;

    /** The whole datagram, if this packet is one or completes one. */
    public Optional<IpPacket> accept(IpPacket packet) {
        if (packet.fragment().isEmpty()) {
            return Optional.of(packet);
        }
        IpPacket.Fragment fragment = packet.fragment().get();
        Key key = new Key(packet.source(), packet.destination(), packet.protocol(), fragment.id());
        Pending datagram = pending.computeIfAbsent(key, _ -> new Pending());
        int end = fragment.offset() + packet.payload().readableBytes();
        datagram.bytes
                .ensureWritable(end)
                .setBytes(fragment.offset(), packet.payload().slice());
        datagram.present.set(fragment.offset(), end);
        if (!fragment.more()) {
            datagram.length = end;
        }
        if (datagram.present.nextClearBit(0) >= datagram.length) {
            pending.remove(key);
            return Optional.of(packet.reassembled(datagram.bytes.slice(0, datagram.length)));
        }
        if (pending.size() > MAX_PENDING) {
            pending.pollFirstEntry();
            abandoned++;
        }
        return Optional.empty();
    }

    /** How many datagrams still lack a fragment. */
    public long incomplete() {
        return abandoned + pending.size();
    }
}
