package dev.sojourn.rsvp.internal.netty;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.dataplane.forwarding.Forwarder;
import dev.sojourn.dataplane.internal.TimerQueue;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.net.IpDatagram;
import dev.sojourn.rsvp.internal.engine.Environment;
import dev.sojourn.rsvp.internal.neighbor.Host;
import dev.sojourn.rsvp.internal.neighbor.RsvpNode;
import dev.sojourn.rsvp.internal.neighbor.WireCounter;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.EventLoop;
import io.netty.channel.SimpleChannelInboundHandler;
import java.time.InstantSource;
import java.util.SplittableRandom;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives a node its time and its datagrams. The event loop is the one thread that owns RSVP state: code that runs on it
 * may use {@link #node} directly, and the driver notices the timers and messages that result. Other threads hand
 * the loop a task.
 */
public final class RsvpDriver implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RsvpDriver.class);
    /** After this many timers the sockets get their turn, so that a wave of refreshes does not keep Hellos waiting. */
    private static final int TIMERS_PER_TURN = 256;

    private final EventLoop loop;
    private final TimerQueue timers = new TimerQueue();
    private final ChannelWire wire = new ChannelWire(() -> count(WireCounter.SEND_FAILED));
    private final RsvpNode node;
    private @Nullable Future<?> alarm;
    private long alarmNs = TimerQueue.NEVER;
    private boolean inTurn;
    private long turnNs;
    private boolean closed;

    /**
     * Builds the node, on the event loop's thread.
     *
     * @param firstSequence see {@link Host#firstSequence}
     */
    public RsvpDriver(
            EventLoop loop,
            Network network,
            Forwarder forwarder,
            LongSupplier firstSequence,
            Function<Host, RsvpNode> factory) {
        this.loop = loop;
        timers.onNewEarliest(unused -> setAlarm());
        Environment environment = new Environment(network, forwarder, timers, this::nowNs, new SplittableRandom());
        node = factory.apply(new Host(environment, wire, InstantSource.system(), firstSequence));
    }

    /** Speaks RSVP over a channel of IPv4 {@link IpDatagram}s, which is registered with this event loop. */
    public void attachIpv4(Channel channel) {
        read(channel);
        wire.useForIpv4(channel);
    }

    /** Likewise for IPv6. */
    public void attachIpv6(Channel channel) {
        read(channel);
        wire.useForIpv6(channel);
    }

    public RsvpNode node() {
        return node;
    }

    /** The node's timers, which other work on this event loop may share. */
    public TimerQueue timers() {
        return timers;
    }

    /** The clock of the timers and of the LSPs' histories. It stands still for one datagram, or one turn of timers. */
    public long nowNs() {
        return inTurn ? turnNs : loop.ticker().nanoTime();
    }

    /** Sends what has gathered, then stops reading and keeping time. The channels stay their owner's to close. */
    @Override
    public void close() {
        node.flush();
        closed = true;
        if (alarm != null) {
            alarm.cancel(false);
        }
    }

    private void read(Channel channel) {
        checkArgument(channel.eventLoop().equals(loop), "the channel belongs to another event loop");
        channel.pipeline().addLast("rsvp", new Reader());
    }

    private void setAlarm() {
        long deadlineNs = timers.nextDeadlineNs();
        if (inTurn || closed || deadlineNs >= alarmNs) {
            return;
        }
        if (alarm != null) {
            alarm.cancel(false);
        }
        alarmNs = deadlineNs;
        alarm = loop.schedule(this::ring, Math.max(0, deadlineNs - nowNs()), TimeUnit.NANOSECONDS);
    }

    private void ring() {
        alarm = null;
        alarmNs = TimerQueue.NEVER;
        beginTurn();
        try {
            timers.advance(nowNs(), TIMERS_PER_TURN);
        } catch (RuntimeException e) {
            failed(e);
        }
        endTurn();
    }

    private void beginTurn() {
        turnNs = loop.ticker().nanoTime();
        inTurn = true;
    }

    private void endTurn() {
        try {
            node.flush();
        } finally {
            inTurn = false;
            setAlarm();
        }
    }

    /** One message or timer that goes wrong must not take the other LSPs with it. */
    private void failed(RuntimeException cause) {
        count(WireCounter.PROCESSING_FAILED);
        LOG.error("A message or timer was abandoned", cause);
    }

    private void count(WireCounter counter) {
        node.counters().increment(counter);
    }

    private final class Reader extends SimpleChannelInboundHandler<IpDatagram> {
        @Override
        protected void channelRead0(ChannelHandlerContext context, IpDatagram datagram) {
            if (closed) {
                return;
            }
            beginTurn();
            try {
                node.receive(datagram.envelope(), datagram.content());
            } catch (RuntimeException e) {
                failed(e);
            }
        }

        @Override
        public void channelReadComplete(ChannelHandlerContext context) {
            endTurn();
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            LOG.warn("The RSVP socket reported: {}", cause.toString());
        }
    }
}
