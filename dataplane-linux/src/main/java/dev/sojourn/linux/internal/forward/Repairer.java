package dev.sojourn.linux.internal.forward;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.mpls.LabelRange;
import dev.sojourn.linux.internal.netlink.Netlink;
import dev.sojourn.linux.internal.netlink.Reply;
import dev.sojourn.linux.internal.netlink.RouteHeader;
import dev.sojourn.linux.internal.netlink.Rtnetlink;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.KernelCounter;
import dev.sojourn.linux.internal.sys.KernelException;
import dev.sojourn.linux.internal.sys.Watch;
import io.netty.channel.IoEventLoop;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens for changes by others that may have damaged a table, and has it repaired soon after. */
final class Repairer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Repairer.class);

    // A flush of the table comes as a burst, and one repair will do for all of it.
    private static final long SETTLE_MS = 50;

    private final IoEventLoop loop;
    private final Table table;
    private final Netlink own;
    private final LabelRange range;
    private final Counters<KernelCounter> counters;
    private final Netlink notifications = new Netlink(
            Rtnetlink.RTNLGRP_LINK,
            Rtnetlink.RTNLGRP_TC,
            Rtnetlink.RTNLGRP_IPV4_IFADDR,
            Rtnetlink.RTNLGRP_IPV4_ROUTE,
            Rtnetlink.RTNLGRP_IPV6_ROUTE,
            Rtnetlink.RTNLGRP_MPLS_ROUTE,
            Rtnetlink.RTNLGRP_MPLS_NETCONF);
    private final Watch watch;
    private @Nullable Future<?> due;

    Repairer(IoEventLoop loop, Table table, Netlink own, LabelRange range, Counters<KernelCounter> counters) {
        this.loop = loop;
        this.table = table;
        this.own = own;
        this.range = range;
        this.counters = counters;
        watch = Watch.start(loop, notifications.socket(), this::listen);
    }

    private void listen() {
        boolean complete = notifications.poll(notification -> {
            if (!own.caused(notification) && mayDamage(notification)) {
                schedule();
            }
        });
        if (!complete) {
            counters.increment(KernelCounter.NETLINK_OVERRUNS);
            schedule();
        }
    }

    private boolean mayDamage(Reply notification) {
        return switch (notification.type()) {
            case Rtnetlink.RTM_NEWROUTE, Rtnetlink.RTM_DELROUTE -> {
                RouteHeader route = RouteHeader.of(notification);
                yield route.isOwn()
                        || (route.family() == Abi.AF_MPLS
                                ? RouteMessages.label(notification)
                                        .filter(range::contains)
                                        .isPresent()
                                : isReplacement(notification));
            }
            default -> true;
        };
    }

    // Routing daemons replace their own routes all the time, but at metrics that Sojourn's do not have.
    private static boolean isReplacement(Reply route) {
        return (route.flags() & Rtnetlink.NLM_F_REPLACE) != 0
                && Integer.compareUnsigned(route.attributes(RouteHeader.SIZE).u32(Rtnetlink.RTA_PRIORITY), 1) <= 0;
    }

    private void schedule() {
        if (due == null) {
            due = loop.schedule(this::repair, SETTLE_MS, TimeUnit.MILLISECONDS);
        }
    }

    private void repair() {
        due = null;
        try {
            int repaired = table.repair();
            if (repaired > 0) {
                counters.add(KernelCounter.ENTRIES_REPAIRED, repaired);
                LOG.warn("put back {} of the {} forwarder's routes and settings", repaired, table.name());
            }
        } catch (KernelException e) {
            LOG.error("the {} forwarder is damaged: {}", table.name(), e.getMessage());
        }
    }

    @Override
    public void close() {
        watch.close();
        if (due != null) {
            due.cancel(false);
        }
    }
}
