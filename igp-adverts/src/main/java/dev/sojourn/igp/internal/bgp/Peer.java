package dev.sojourn.igp.internal.bgp;

import com.google.common.collect.Comparators;
import dev.sojourn.dataplane.internal.TimerQueue.Timer;
import dev.sojourn.igp.internal.bgp.Session.State;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One configured peer: its connections, the choice between them, reconnection, and the routes in each direction. */
final class Peer implements Session.Owner {
    private static final Logger LOG = LoggerFactory.getLogger(Peer.class);
    private static final Duration FIRST_RETRY = Duration.ofSeconds(1);

    private final Context context;
    private final long localAs;
    private final PeerSettings settings;
    private final Listener listener;
    private final Map<Nlri, LinkStateAttribute> learned = new LinkedHashMap<>();
    private final Timer retryTimer = Timer.of(this::connect);
    private @Nullable Session outgoing;
    private @Nullable Session incoming;
    private @Nullable Established established;
    private @Nullable String lastError;
    private Duration retry = FIRST_RETRY;
    private boolean stopped;

    private record Established(Session session, AdjRibOut routes, long sinceNs) {}

    /** Hears what the speaker must act on. */
    interface Listener {
        void sessionChanged();

        void routesChanged();
    }

    Peer(Context context, long localAs, PeerSettings settings, Listener listener) {
        this.context = context;
        this.localAs = localAs;
        this.settings = settings;
        this.listener = listener;
    }

    boolean isConfiguredAs(long as, @Nullable PeerSettings other) {
        return localAs == as && settings.equals(other);
    }

    void connect() {
        if (!settings.passive() && outgoing == null && established == null) {
            outgoing = new Session(context, localAs, settings, this);
            context.transport().connect(settings, outgoing);
        }
    }

    /** Null if the session is up: a new connection must not displace it (RFC 4271 section 6.8). */
    @Nullable
    Session accept() {
        if (established != null) {
            return null;
        }
        if (incoming != null) {
            incoming.fail(collision());
        }
        incoming = new Session(context, localAs, settings, this);
        return incoming;
    }

    void stop(ErrorCode reason) {
        stopped = true;
        context.scheduler().cancel(retryTimer);
        sessions().forEach(session -> session.fail(new SessionError(reason, "as configured")));
    }

    boolean wantsRoutes() {
        return established != null && settings.export();
    }

    void export(Map<Nlri, LinkStateAttribute> routes) {
        if (established != null) {
            established.routes.export(settings.export() ? routes : Map.of());
        }
    }

    Map<Nlri, LinkStateAttribute> learned() {
        return learned;
    }

    PeerStatus status() {
        String state = sessions().stream()
                .map(Session::state)
                .max(Comparator.naturalOrder())
                .map(furthest -> furthest.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .orElse("active");
        return established == null
                ? new PeerStatus(settings, state, null, 0, 0, lastError)
                : new PeerStatus(
                        settings,
                        state,
                        context.scheduler().since(established.sinceNs),
                        established.routes.size(),
                        learned.size(),
                        lastError);
    }

    /** Section 6.8: the connection that the speaker with the higher identifier opened stays. */
    @Override
    public void opened(Session session, Peering peering) throws SessionError {
        Session other = session.equals(outgoing) ? incoming : outgoing;
        if (other != null && other.state() == State.OPEN_CONFIRM) {
            int order = peering.local().identifier().compareTo(peering.remote().identifier());
            boolean keepOutgoing = order == 0 ? localAs > settings.remoteAs() : order > 0;
            if (keepOutgoing != session.equals(outgoing)) {
                throw collision();
            }
            other.fail(collision());
        }
    }

    @Override
    public void established(Session session) {
        established = new Established(
                session, new AdjRibOut(session), context.scheduler().nowNs());
        context.scheduler().cancel(retryTimer);
        sessions().stream().filter(other -> !other.equals(session)).forEach(other -> other.fail(collision()));
        context.counters().increment(BgpCounter.SESSIONS_ESTABLISHED);
        LOG.info("BGP-LS session with {} is established", settings.address());
        listener.sessionChanged();
    }

    @Override
    public void updated(Update update) throws SessionError {
        if (settings.learn()) {
            update.withdrawn().forEach(learned::remove);
            update.announced().forEach(nlri -> learned.put(nlri, update.attribute()));
            if (learned.size() > settings.maxNlri()) {
                throw new SessionError(ErrorCode.TOO_MANY_ROUTES, "max-nlri is " + settings.maxNlri());
            }
            listener.routesChanged();
        }
    }

    @Override
    public void writable() {
        if (established != null) {
            established.routes.drain();
        }
    }

    @Override
    public void ended(Session session, String reason) {
        if (session.equals(outgoing)) {
            outgoing = null;
        } else {
            incoming = null;
        }
        if (established != null && established.session.equals(session)) {
            lose(established, reason);
        } else if (sessions().isEmpty() && !stopped) {
            lastError = reason;
            context.faults()
                    .report(
                            BgpCounter.CONNECTIONS_FAILED,
                            "no BGP-LS session with " + settings.address() + ": " + reason);
        }
        if (established == null && !stopped && !retryTimer.isSet()) {
            retryLater();
        }
        listener.sessionChanged();
    }

    private void lose(Established lost, String reason) {
        // A session that fails as soon as it is up must not start the waits afresh.
        if (context.scheduler().since(lost.sinceNs).compareTo(settings.connectRetry()) >= 0) {
            retry = FIRST_RETRY;
        }
        established = null;
        lastError = reason;
        learned.clear();
        context.counters().increment(BgpCounter.SESSIONS_LOST);
        LOG.info("BGP-LS session with {} has ended: {}", settings.address(), reason);
        listener.routesChanged();
    }

    /** Waits double up to the configured one, with the jitter of section 10. */
    private void retryLater() {
        long jitteredNs = (long) (retry.toNanos() * context.random().nextDouble(0.75, 1));
        context.scheduler().set(retryTimer, Duration.ofNanos(jitteredNs));
        retry = Comparators.min(retry.multipliedBy(2), settings.connectRetry());
    }

    private List<Session> sessions() {
        return Stream.of(outgoing, incoming).filter(Objects::nonNull).toList();
    }

    private static SessionError collision() {
        return new SessionError(ErrorCode.CONNECTION_COLLISION, "another connection is kept");
    }
}
