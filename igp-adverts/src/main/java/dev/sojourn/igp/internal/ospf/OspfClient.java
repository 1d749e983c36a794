package dev.sojourn.igp.internal.ospf;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.igp.internal.te.LocalLink;
import dev.sojourn.igp.internal.te.Source;
import dev.sojourn.igp.internal.te.TeDatabase;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stays connected to ospfd, reports its topology to the TE database and advertises the database's local links. While
 * ospfd is away the last topology stays in place: the wires are still there, and so are the LSPs on them.
 *
 * <p>A client that stops reading stalls ospfd, so the sockets have a thread to themselves, and the work that grows
 * with the network is done on another.
 */
public final class OspfClient implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(OspfClient.class);
    private static final long TICK_MS = 200;
    private static final long RECONNECT_MS = 1000;

    private final OspfSettings settings;
    private final TeDatabase database;
    private final Counters<OspfCounter> counters;
    private final Executor worker;
    private final BooleanSupplier ospfRunning;
    private final EventLoopGroup group =
            new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory("ospf", true), NioIoHandler.newFactory());
    private final EventLoop loop = group.next();
    private final AtomicReference<@Nullable Learned> unreported = new AtomicReference<>();
    private @Nullable Attempt attempt;
    private boolean outageLogged;
    private volatile boolean closed;

    private record Learned(Ipv4Address ospfRouterId, List<Lsa> lsas) {}

    /**
     * Makes a client that does nothing until it is started.
     *
     * @param worker builds topologies and runs the database's listeners, one task at a time
     * @param ospfRunning whether ospfd has an OSPF instance; nothing is asked of it until then
     */
    public OspfClient(
            OspfSettings settings,
            TeDatabase database,
            Counters<OspfCounter> counters,
            Executor worker,
            BooleanSupplier ospfRunning) {
        this.settings = settings;
        this.database = database;
        this.counters = counters;
        this.worker = worker;
        this.ospfRunning = ospfRunning;
    }

    public void start() {
        database.setStatus(Source.OSPF, "connecting to ospfd at " + address());
        loop.execute(this::connect);
        var _ = loop.scheduleWithFixedDelay(this::tick, TICK_MS, TICK_MS, TimeUnit.MILLISECONDS);
    }

    /** ospfd flushes our LSAs when the connection ends. What was learned stays in the database. */
    @Override
    public void close() {
        closed = true;
        group.shutdownGracefully(0, 2, TimeUnit.SECONDS).awaitUninterruptibly();
    }

    private void connect() {
        if (!closed) {
            attempt = new Attempt();
            attempt.connection.open();
        }
    }

    private void tick() {
        Attempt current = attempt;
        if (current == null || !current.open) {
            return;
        }
        try {
            database.setStatus(Source.OSPF, current.session.status());
            current.session.tick(System.nanoTime());
        } catch (RuntimeException e) {
            LOG.error("The OSPF session failed and starts afresh", e);
            current.abort("an internal error");
        }
    }

    private void report() {
        Learned latest = unreported.getAndSet(null);
        if (latest != null && !closed) {
            Ipv4Address self = database.topology().self().id();
            database.replace(Source.OSPF, TopologyReader.read(latest.lsas(), latest.ospfRouterId(), self));
        }
    }

    private String address() {
        return NetUtil.toSocketAddressString(settings.api());
    }

    /** Joins one connection to one session. */
    private final class Attempt implements ApiConnection.Listener, OspfSession.Host {
        final ApiConnection connection = new ApiConnection(loop, settings.api(), counters, this);
        final OspfSession session = new OspfSession(settings.privateOpaqueType(), counters, this);
        boolean open;

        @Override
        public void opened() {
            open = true;
            outageLogged = false;
            counters.increment(OspfCounter.CONNECTIONS);
            LOG.info("Connected to ospfd at {}", address());
        }

        @Override
        public void received(ApiFrame frame) {
            session.receive(frame, System.nanoTime());
        }

        @Override
        public void closed(String reason) {
            attempt = null;
            if (closed) {
                return;
            }
            counters.increment(open ? OspfCounter.CONNECTIONS_LOST : OspfCounter.CONNECTIONS_FAILED);
            String status = "not connected to ospfd at " + address() + " (" + reason + "); is it running with -a?";
            database.setStatus(Source.OSPF, status + " What was learned before is kept.");
            if (!outageLogged) {
                outageLogged = true;
                LOG.warn("OSPF: {} Trying again every second.", status);
            }
            var _ = loop.schedule(OspfClient.this::connect, RECONNECT_MS, TimeUnit.MILLISECONDS);
        }

        @Override
        public void send(ApiFrame request) {
            connection.send(request);
        }

        @Override
        public boolean isOspfRunning() {
            return ospfRunning.getAsBoolean();
        }

        @Override
        public List<LocalLink> localLinks() {
            return database.localLinks();
        }

        @Override
        public void learned(Ipv4Address ospfRouterId, List<Lsa> lsas) {
            if (unreported.getAndSet(new Learned(ospfRouterId, lsas)) == null) {
                worker.execute(OspfClient.this::report);
            }
        }

        @Override
        public void abort(String reason) {
            connection.close(reason);
        }
    }
}
