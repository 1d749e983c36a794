package dev.sojourn.linux.internal.ip;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.dataplane.counter.Counters;
import dev.sojourn.dataplane.link.Network;
import dev.sojourn.dataplane.net.IpDatagram;
import dev.sojourn.linux.internal.network.Rules;
import dev.sojourn.linux.internal.sys.Abi;
import dev.sojourn.linux.internal.sys.Errno;
import dev.sojourn.linux.internal.sys.KernelCounter;
import dev.sojourn.linux.internal.sys.KernelException;
import dev.sojourn.linux.internal.sys.Watch;
import io.netty.channel.AbstractChannel;
import io.netty.channel.ChannelConfig;
import io.netty.channel.ChannelMetadata;
import io.netty.channel.ChannelOutboundBuffer;
import io.netty.channel.ChannelPromise;
import io.netty.channel.DefaultChannelConfig;
import io.netty.channel.EventLoop;
import io.netty.channel.IoEventLoop;
import io.netty.channel.epoll.EpollIoHandle;
import java.io.IOException;
import java.net.SocketAddress;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes the {@link IpDatagram}s of one IP protocol and family. It also takes those that are in transit with
 * Router Alert, which the kernel then does not forward. A datagram that cannot be sent fails its own promise only.
 */
public final class RawIpChannel extends AbstractChannel {
    private static final ChannelMetadata METADATA = new ChannelMetadata(false);

    private final ChannelConfig config = new DefaultChannelConfig(this);
    private final Counters<KernelCounter> counters;
    private final RawSender sender;
    private final Rules rules;
    private final List<RawReceiver> receivers = new ArrayList<>();
    private final List<Watch> watches = new ArrayList<>();
    private volatile boolean open = true;

    public RawIpChannel(int family, int protocol, Network network, Counters<KernelCounter> counters) {
        super(null);
        this.counters = counters;
        sender = new RawSender(family, protocol, network);
        try {
            if (family == Abi.AF_INET) {
                receivers.add(new RawReceiver(RawReceiver.Kind.IPV4, protocol, counters));
            } else {
                receivers.add(new RawReceiver(RawReceiver.Kind.IPV6_LOCAL, protocol, counters));
                receivers.add(new RawReceiver(RawReceiver.Kind.IPV6_ALERTED, protocol, counters));
            }
            rules = Rules.deliverUnroutable(family, protocol);
        } catch (KernelException e) {
            closeSockets();
            throw e;
        }
    }

    @Override
    protected void doBeginRead() {
        if (watches.isEmpty()) {
            for (RawReceiver receiver : receivers) {
                watches.add(Watch.start((IoEventLoop) eventLoop(), receiver.socket(), () -> drain(receiver)));
            }
        }
    }

    private void drain(RawReceiver receiver) {
        receiver.read(pipeline()::fireChannelRead);
        pipeline().fireChannelReadComplete();
    }

    @Override
    protected Object filterOutboundMessage(Object message) {
        checkArgument(message instanceof IpDatagram, "a raw IP channel writes IpDatagram, not %s", message.getClass());
        return message;
    }

    @Override
    protected void doWrite(ChannelOutboundBuffer waiting) throws Exception {
        while (waiting.current() instanceof IpDatagram first) {
            waiting.forEachFlushedMessage(next -> sender.gather((IpDatagram) next));
            int sent = sender.sendGathered();
            if (sent == 0) {
                sendAlone(first, waiting);
            }
            for (int i = 0; i < sent; i++) {
                waiting.remove();
            }
        }
    }

    /** For a datagram that is large, or that a batch stopped at: this finds out why. */
    private void sendAlone(IpDatagram datagram, ChannelOutboundBuffer waiting) {
        int result = sender.send(datagram.envelope(), datagram.content());
        if (result >= 0) {
            waiting.remove();
        } else {
            counters.increment(KernelCounter.IP_SEND_FAILED);
            waiting.remove(new IOException(
                    "cannot send to " + datagram.envelope().destination() + ": " + Errno.text(-result)));
        }
    }

    @Override
    protected void doClose() {
        open = false;
        closeSockets();
        rules.close();
    }

    private void closeSockets() {
        watches.forEach(Watch::close);
        receivers.forEach(receiver -> receiver.socket().close());
        sender.close();
    }

    @Override
    protected boolean isCompatible(EventLoop loop) {
        return loop instanceof IoEventLoop io && io.isCompatible(EpollIoHandle.class);
    }

    @Override
    protected AbstractUnsafe newUnsafe() {
        return new AbstractUnsafe() {
            @Override
            public void connect(SocketAddress remote, SocketAddress local, ChannelPromise promise) {
                promise.setFailure(new UnsupportedOperationException("each datagram names its own destination"));
            }
        };
    }

    @Override
    protected void doBind(SocketAddress local) {
        throw new UnsupportedOperationException("a raw IP channel listens on all addresses");
    }

    @Override
    protected void doDisconnect() {
        doClose();
    }

    @Override
    protected @Nullable SocketAddress localAddress0() {
        return null;
    }

    @Override
    protected @Nullable SocketAddress remoteAddress0() {
        return null;
    }

    @Override
    public ChannelConfig config() {
        return config;
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public boolean isActive() {
        return open;
    }

    @Override
    public ChannelMetadata metadata() {
        return METADATA;
    }
}
