package dev.sojourn.linux.internal.ip;

import com.google.common.cache.CacheBuilder;
import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.net.Envelope;
import dev.sojourn.dataplane.net.IpDatagram;
import dev.sojourn.linux.internal.sys.KernelCounter;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reassembles IPv6 datagrams in transit (RFC 8200 section 4.5), which the kernel does only for those that end here. */
final class Ipv6Fragments {
    static final int NEXT_HEADER = 44;

    private static final int HEADER = 8;
    private static final int LONGEST = 0xFFFF;
    private static final int MOST_DATAGRAMS = 64;
    private static final int MOST_PIECES = 64;
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private record Key(Envelope envelope, int identification) {}

    private static final class Pieces {
        final TreeMap<Integer, byte[]> byOffset = new TreeMap<>();
        int total = -1;
    }

    private final int protocol;
    private final Counters<KernelCounter> counters;
    private final Map<Key, Pieces> unfinished = CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumSize(MOST_DATAGRAMS)
            .expireAfterWrite(PATIENCE)
            .<Key, Pieces>build()
            .asMap();

    Ipv6Fragments(int protocol, Counters<KernelCounter> counters) {
        this.protocol = protocol;
        this.counters = counters;
    }

    /** Takes a fragment from its fragment header on, and returns the datagram if that completes it. */
    @Nullable
    IpDatagram add(Envelope envelope, ByteBuf fragment) {
        if (fragment.readableBytes() < HEADER || fragment.readUnsignedByte() != protocol) {
            counters.increment(KernelCounter.IP_MALFORMED);
            return null;
        }
        int position = fragment.skipBytes(1).readUnsignedShort();
        Key key = new Key(envelope, fragment.readInt());
        int offset = position & ~7;
        int end = offset + fragment.readableBytes();
        Pieces pieces = unfinished.computeIfAbsent(key, unused -> new Pieces());
        if (end > LONGEST || pieces.byOffset.size() == MOST_PIECES || overlaps(pieces, offset, end)) {
            unfinished.remove(key);
            counters.increment(KernelCounter.IP_MALFORMED);
            return null;
        }
        pieces.byOffset.put(offset, ByteBufUtil.getBytes(fragment));
        if ((position & 1) == 0) {
            pieces.total = end;
        }
        if (!isWhole(pieces)) {
            return null;
        }
        unfinished.remove(key);
        return new IpDatagram(
                envelope, Unpooled.copiedBuffer(pieces.byOffset.values().toArray(byte[][]::new)));
    }

    private static boolean overlaps(Pieces pieces, int offset, int end) {
        Map.Entry<Integer, byte[]> before = pieces.byOffset.lowerEntry(end);
        return before != null && before.getKey() + before.getValue().length > offset;
    }

    private static boolean isWhole(Pieces pieces) {
        int next = 0;
        for (Map.Entry<Integer, byte[]> piece : pieces.byOffset.entrySet()) {
            if (piece.getKey() != next) {
                return false;
            }
            next += piece.getValue().length;
        }
        return next == pieces.total;
    }
}
