package dev.sojourn.igp.internal.bgp;

import com.google.common.collect.Maps;
import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.clock.Debouncer;
import dev.sojourn.igp.internal.clock.FaultLog;
import dev.sojourn.igp.internal.clock.Scheduler;
import dev.sojourn.igp.internal.te.Source;
import dev.sojourn.igp.internal.te.TeDatabase;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Connections, timers and changes of the TE database go in; messages and topology come out. One thread calls it. */
public final class BgpLsSpeaker {
    private final TeDatabase database;
    private final Context context;
    private final Debouncer exporting;
    private final Debouncer importing;
    private final Map<IpAddress, Peer> peers = new LinkedHashMap<>();
    private final Peer.Listener listener = new PeerListener();
    private BgpSettings settings = new BgpSettings(0, null, 0, List.of());
    private int isisLevel = 2;

    /** It has no peers until {@link #configure} is called. */
    public BgpLsSpeaker(
            Ipv4Address routerId,
            TeDatabase database,
            Transport transport,
            Scheduler scheduler,
            RandomGenerator random,
            Counters<BgpCounter> counters) {
        this.database = database;
        FaultLog<BgpCounter> faults = new FaultLog<>(LoggerFactory.getLogger(BgpLsSpeaker.class), counters, scheduler);
        context = new Context(routerId, transport, scheduler, random, counters, faults);
        exporting = new Debouncer(scheduler, this::export);
        importing = new Debouncer(scheduler, this::learn);
    }

    /**
     * Starts and ends sessions to match. Those whose settings are the same go on undisturbed.
     *
     * @param level the level at which IS-IS runs here, if it does
     */
    public void configure(BgpSettings changed, int level) {
        settings = changed;
        isisLevel = level;
        Map<IpAddress, PeerSettings> wanted = Maps.uniqueIndex(changed.peers(), PeerSettings::address);
        Map<IpAddress, Peer> kept = new HashMap<>();
        peers.forEach((address, peer) -> {
            if (peer.isConfiguredAs(changed.localAs(), wanted.get(address))) {
                kept.put(address, peer);
            } else {
                peer.stop(wanted.containsKey(address) ? ErrorCode.CONFIGURATION_CHANGE : ErrorCode.PEER_DECONFIGURED);
            }
        });
        peers.clear();
        wanted.forEach((address, each) -> {
            Peer peer = kept.get(address);
            if (peer == null) {
                peer = new Peer(context, changed.localAs(), each, listener);
                peer.connect();
            }
            peers.put(address, peer);
        });
        listener.sessionChanged();
        listener.routesChanged();
    }

    /** Who is to hear of a connection that has come in, or null if it is to be closed. */
    public Transport.@Nullable Listener accept(IpAddress from) {
        Peer peer = peers.get(from);
        Session session = peer == null ? null : peer.accept();
        if (session == null) {
            String cause = peer == null ? "it is not in bgp-ls.peers" : "its session is up";
            context.faults().report(BgpCounter.CONNECTIONS_REFUSED, "refused a connection from " + from + ": " + cause);
        }
        return session;
    }

    public void databaseChanged() {
        exporting.request();
    }

    public List<PeerStatus> status() {
        return peers.values().stream().map(Peer::status).toList();
    }

    /** Ends all sessions and cancels its timers. What it reported stays in the TE database. */
    public void stop() {
        peers.values().forEach(peer -> peer.stop(ErrorCode.ADMINISTRATIVE_SHUTDOWN));
        peers.clear();
        exporting.cancel();
        importing.cancel();
    }

    private void export() {
        Map<Nlri, LinkStateAttribute> routes = peers.values().stream().anyMatch(Peer::wantsRoutes)
                ? Exporter.routes(settings, database, isisLevel)
                : Map.of();
        peers.values().forEach(peer -> peer.export(routes));
    }

    /** Of several peers that announce the same NLRI, the first in the configuration is believed. */
    private void learn() {
        Map<Nlri, LinkStateAttribute> best = new LinkedHashMap<>();
        peers.values().forEach(peer -> peer.learned().forEach(best::putIfAbsent));
        database.replace(Source.BGP_LS, Importer.nodes(best));
    }

    private final class PeerListener implements Peer.Listener {
        @Override
        public void sessionChanged() {
            database.setStatus(
                    Source.BGP_LS,
                    status().stream().map(PeerListener::summarize).collect(Collectors.joining("; ")));
            exporting.request();
        }

        @Override
        public void routesChanged() {
            importing.request();
        }

        private static String summarize(PeerStatus peer) {
            String cause = peer.lastError() == null ? "" : " (" + peer.lastError() + ")";
            return peer.settings().address() + (peer.uptime() == null ? " down" + cause : " established");
        }
    }
}
