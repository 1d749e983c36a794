package dev.sojourn.igp.internal.te;

import dev.sojourn.dataplane.net.Ipv4Address;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Holds what each source last reported. Any thread may call it, and {@link #topology} never waits. */
public final class TeDatabase {
    private final Ipv4Address routerId;
    private final Map<Source, List<TeNode>> reports = new EnumMap<>(Source.class);
    private final Map<Source, String> statuses = new ConcurrentSkipListMap<>();
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private volatile List<LocalLink> localLinks = List.of();
    private volatile Topology topology;

    public TeDatabase(Ipv4Address routerId) {
        this.routerId = routerId;
        topology = new Topology(routerId, Map.of(), localLinks);
    }

    /**
     * Replaces all that the source has reported; what is left out is withdrawn. A node may come several times, as from
     * several areas. The work is linear in the whole network, so a source calls this once for a burst of changes.
     */
    public void replace(Source source, Collection<TeNode> nodes) {
        if (store(source, List.copyOf(nodes))) {
            listeners.forEach(Runnable::run);
        }
    }

    private synchronized boolean store(Source source, List<TeNode> nodes) {
        if (nodes.equals(reportedBy(source))) {
            return false;
        }
        reports.put(source, nodes);
        topology = new Topology(routerId, reports, localLinks);
        return true;
    }

    /** Says which of this router's interfaces are configured, and how. That outranks what any source says of them. */
    public void setLocalLinks(List<LocalLink> links) {
        synchronized (this) {
            if (links.equals(localLinks)) {
                return;
            }
            localLinks = List.copyOf(links);
            topology = new Topology(routerId, reports, localLinks);
        }
        listeners.forEach(Runnable::run);
    }

    /** What the protocols are to advertise. Listeners hear when it changes. */
    public List<LocalLink> localLinks() {
        return localLinks;
    }

    /** Forgets a source that is no longer configured. */
    public void remove(Source source) {
        boolean wasConfigured = statuses.remove(source) != null;
        if (store(source, List.of()) || wasConfigured) {
            listeners.forEach(Runnable::run);
        }
    }

    /** The source's own report, before merging. */
    public synchronized List<TeNode> reportedBy(Source source) {
        return reports.getOrDefault(source, List.of());
    }

    /** Says in one line how a source is doing, and so that it is configured. It never waits. */
    public void setStatus(Source source, String status) {
        if (statuses.put(source, status) == null) {
            listeners.forEach(Runnable::run);
        }
    }

    public Map<Source, String> statuses() {
        return new TreeMap<>(statuses);
    }

    public Topology topology() {
        return topology;
    }

    /** The listener runs after each change, on the thread that made it. */
    public void addListener(Runnable listener) {
        listeners.add(listener);
    }

    public void removeListener(Runnable listener) {
        listeners.remove(listener);
    }
}
