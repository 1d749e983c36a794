package dev.sojourn.igp.internal.bgp;

import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.SequencedSet;

/**
 * What one session has been told, and what it has yet to hear. It sends only as fast as the peer reads, and a route
 * that changes many times meanwhile is sent once, so a slow peer costs no more than the table.
 */
final class AdjRibOut {
    private final Session session;
    private final Map<Nlri, LinkStateAttribute> sent = new HashMap<>();
    private final SequencedSet<Nlri> pending = new LinkedHashSet<>();
    private Map<Nlri, LinkStateAttribute> table = Map.of();
    private boolean endOfRibSent;

    AdjRibOut(Session session) {
        this.session = session;
    }

    int size() {
        return sent.size();
    }

    /** New routes go before withdrawals, so that a link whose descriptors change is never missing. */
    void export(Map<Nlri, LinkStateAttribute> routes) {
        table = routes;
        pending.clear();
        routes.forEach((nlri, attribute) -> {
            if (!attribute.equals(sent.get(nlri))) {
                pending.add(nlri);
            }
        });
        pending.addAll(Sets.difference(sent.keySet(), routes.keySet()));
        drain();
    }

    void drain() {
        while (!pending.isEmpty() && session.isWritable()) {
            Nlri nlri = pending.removeFirst();
            LinkStateAttribute attribute = table.get(nlri);
            if (attribute == null) {
                sent.remove(nlri);
                session.sendUpdate(Update.withdraw(nlri));
            } else {
                sent.put(nlri, attribute);
                session.sendUpdate(
                        Update.announce(nlri, attribute.encode(nlri.local().protocol()), session.peering()));
            }
        }
        if (pending.isEmpty() && !endOfRibSent) {
            endOfRibSent = true;
            session.sendUpdate(Update.endOfRib());
        }
    }
}
