package dev.sojourn.igp.internal.ospf;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.ospf.lsa.LsaBody;
import dev.sojourn.igp.internal.ospf.lsa.LsaHeader;
import dev.sojourn.igp.internal.ospf.lsa.RouterLsa;
import dev.sojourn.igp.internal.wire.MalformedException;
import io.netty.buffer.ByteBuf;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** A copy of the part of ospfd's database that bears on the TE topology. */
final class LinkStateDatabase {
    private static final Logger LOG = LoggerFactory.getLogger(LinkStateDatabase.class);

    /** Room for 10,000 routers with ten links each, a TE LSA and an Extended Link LSA for every one. */
    static final int MAX_LSAS = 250_000;

    /** ospfd reports a change as a deletion and then an update. The topology must not show the gap between them. */
    static final long DELETION_DELAY_NS = TimeUnit.MILLISECONDS.toNanos(500);

    /** ospfd's API cuts off LSAs at a little over this length. */
    private static final int LONGEST_WHOLE_LSA = 1500;

    private static final int MAX_WARNINGS = 10;

    /** Sorted, so that the lowest opaque ID comes first and the topology does not depend on the order of arrival. */
    private final TreeMap<Key, Lsa> lsas = new TreeMap<>(Comparator.comparing(Key::router)
            .thenComparing(Key::area)
            .thenComparingInt(Key::type)
            .thenComparing(Key::id));

    private final Map<Key, Long> deletionsNs = new HashMap<>();
    private final int privateOpaqueType;
    private final Counters<OspfCounter> counters;
    private boolean changed;
    private int warnings;

    private record Key(Ipv4Address router, Ipv4Address area, int type, Ipv4Address id) {
        Key(Ipv4Address area, LsaHeader header) {
            this(header.router(), area, header.type(), header.id());
        }
    }

    LinkStateDatabase(int privateOpaqueType, Counters<OspfCounter> counters) {
        this.privateOpaqueType = privateOpaqueType;
        this.counters = counters;
    }

    /** A malformed instance still replaces the one before it, which its router no longer vouches for. */
    void update(Ipv4Address area, LsaHeader header, ByteBuf rest) {
        counters.increment(OspfCounter.LSAS_RECEIVED);
        Key key = new Key(area, header);
        deletionsNs.remove(key);
        LsaBody body = header.isFlushed() ? null : parse(header, rest);
        if (body == null) {
            changed |= lsas.remove(key) != null;
        } else if (lsas.size() < MAX_LSAS || lsas.containsKey(key)) {
            Lsa before = lsas.put(key, new Lsa(area, header, body));
            changed |= before == null || !before.body().equals(body);
        } else {
            counters.increment(OspfCounter.LSAS_OVER_LIMIT);
        }
    }

    private @Nullable LsaBody parse(LsaHeader header, ByteBuf rest) {
        int received = LsaHeader.LENGTH + rest.readableBytes();
        try {
            if (header.type() == LsaHeader.ROUTER && received >= LONGEST_WHOLE_LSA && received < header.length()) {
                counters.increment(OspfCounter.LSAS_TRUNCATED);
                warn("The " + header + " is too long for ospfd's API; its last links are missing");
                return RouterLsa.readStart(rest);
            }
            return LsaBody.read(header, rest, privateOpaqueType).orElse(null);
        } catch (MalformedException e) {
            counters.increment(OspfCounter.LSAS_MALFORMED);
            warn("Ignoring the " + header + ": " + e.getMessage());
            return null;
        }
    }

    /** Any router of the area can cause these, so only the first few reach the ordinary log. */
    private void warn(String text) {
        LOG.atLevel(warnings < MAX_WARNINGS ? Level.WARN : Level.DEBUG).log(text);
        warnings = Math.min(MAX_WARNINGS, warnings + 1);
    }

    void delete(Ipv4Address area, LsaHeader header, long nowNs) {
        Key key = new Key(area, header);
        if (lsas.containsKey(key)) {
            deletionsNs.putIfAbsent(key, nowNs);
        }
    }

    /** For an LSA that we flush ourselves, which ospfd reports only a minute later. */
    void forget(Lsa lsa) {
        changed |= lsas.remove(new Key(lsa.area(), lsa.header())) != null;
    }

    /** Carries out the deletions that are due, and says whether anything has changed since the last call. */
    boolean settle(long nowNs) {
        deletionsNs.entrySet().removeIf(deletion -> {
            boolean due = nowNs - deletion.getValue() >= DELETION_DELAY_NS;
            changed |= due && lsas.remove(deletion.getKey()) != null;
            return due;
        });
        boolean result = changed;
        changed = false;
        return result;
    }

    List<Lsa> all() {
        return List.copyOf(lsas.values());
    }

    List<Lsa> of(Ipv4Address router) {
        return lsas.tailMap(new Key(router, Ipv4Address.ANY, 0, Ipv4Address.ANY)).values().stream()
                .takeWhile(lsa -> lsa.router().equals(router))
                .toList();
    }

    int size() {
        return lsas.size();
    }
}
