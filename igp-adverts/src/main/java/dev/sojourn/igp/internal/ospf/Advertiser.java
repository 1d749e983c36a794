package dev.sojourn.igp.internal.ospf;

import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.ospf.lsa.ExtendedLinkLsa;
import dev.sojourn.igp.internal.ospf.lsa.LinkKey;
import dev.sojourn.igp.internal.ospf.lsa.RouterLsa;
import dev.sojourn.igp.internal.te.LocalLink;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Keeps one Extended Link LSA in ospfd for each RTM link. It compares what should be there with what ospfd's database
 * holds, so a lost or refused request, or an LSA left over from an earlier life of ospfd, is put right in the same way
 * as a change of configuration.
 */
final class Advertiser {
    /** ospfd holds a changed LSA back for MinLSInterval, five seconds, before it shows in the database. */
    static final long RETRY_NS = TimeUnit.SECONDS.toNanos(7);

    private final int opaqueType;
    private final LinkStateDatabase database;
    private final Consumer<ApiRequest> ospfd;
    private final Map<AreaLink, Advert> adverts = new HashMap<>();

    private record AreaLink(Ipv4Address area, LinkKey link) {}

    private record Advert(int opaqueId, ExtendedLinkLsa body, long sentNs) {}

    private record Slot(Ipv4Address area, int opaqueId) {}

    Advertiser(int opaqueType, LinkStateDatabase database, Consumer<ApiRequest> ospfd) {
        this.opaqueType = opaqueType;
        this.database = database;
        this.ospfd = ospfd;
    }

    int opaqueType() {
        return opaqueType;
    }

    int size() {
        return adverts.size();
    }

    void reconcile(Ipv4Address routerId, List<LocalLink> interfaces, long nowNs) {
        List<Lsa> own = database.of(routerId);
        Map<AreaLink, ExtendedLinkLsa> wanted = wanted(own, interfaces);
        Map<Slot, Lsa> held = new HashMap<>();
        for (Lsa lsa : own) {
            if (lsa.body() instanceof ExtendedLinkLsa && lsa.header().opaqueType() == opaqueType) {
                held.put(new Slot(lsa.area(), lsa.header().opaqueId()), lsa);
            }
        }
        Set<Slot> unwanted = new HashSet<>(held.keySet());
        adverts.forEach((link, advert) -> unwanted.add(new Slot(link.area(), advert.opaqueId())));
        adverts.keySet().retainAll(wanted.keySet());
        wanted.forEach((link, body) -> unwanted.remove(advertise(link, body, held, nowNs)));
        for (Slot slot : unwanted) {
            ospfd.accept(new ApiRequest.Delete(slot.area(), opaqueType, slot.opaqueId()));
            Optional.ofNullable(held.get(slot)).ifPresent(database::forget);
        }
    }

    /** An Extended Link LSA must name a link as the router LSA does (RFC 7684 section 3.1), so that is the source. */
    private static Map<AreaLink, ExtendedLinkLsa> wanted(List<Lsa> own, List<LocalLink> interfaces) {
        Map<AreaLink, ExtendedLinkLsa> wanted = new LinkedHashMap<>();
        for (Lsa lsa : own) {
            if (!(lsa.body() instanceof RouterLsa(List<RouterLsa.Entry> entries))) {
                continue;
            }
            for (RouterLsa.Entry entry : entries) {
                LinkKey key = entry.key();
                interfaces.stream()
                        .filter(local ->
                                local.link().up() && local.attributes().rtm().isCapable())
                        .filter(local -> key.joinsRouters() && local.is(key.localEnd()))
                        .forEach(local -> wanted.put(
                                new AreaLink(lsa.area(), key),
                                new ExtendedLinkLsa(key, local.attributes().rtm())));
            }
        }
        return wanted;
    }

    private Slot advertise(AreaLink link, ExtendedLinkLsa body, Map<Slot, Lsa> held, long nowNs) {
        Advert before = adverts.get(link);
        Slot slot = new Slot(link.area(), before == null ? freeOpaqueId() : before.opaqueId());
        Lsa present = held.get(slot);
        boolean missing = present == null || !present.body().equals(body);
        if (before == null || !before.body().equals(body) || (missing && nowNs - before.sentNs() >= RETRY_NS)) {
            adverts.put(link, new Advert(slot.opaqueId(), body, nowNs));
            ospfd.accept(new ApiRequest.Originate(link.area(), opaqueType, slot.opaqueId(), body));
        }
        return slot;
    }

    private int freeOpaqueId() {
        Set<Integer> used = adverts.values().stream().map(Advert::opaqueId).collect(Collectors.toSet());
        int id = 1;
        while (used.contains(id)) {
            id++;
        }
        return id;
    }
}
