package dev.sojourn.rsvp.internal.netty;

import dev.sojourn.dataplane.net.IpDatagram;
import dev.sojourn.dataplane.net.Ipv4Address;
import dev.sojourn.rsvp.internal.neighbor.Wire;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes each datagram to the channel of its address family. */
final class ChannelWire implements Wire {
    private static final Logger LOG = LoggerFactory.getLogger(ChannelWire.class);
    /** RSVP recovers from loss, so a socket that stays full costs messages rather than memory. */
    private static final long MAX_BACKLOG_OCTETS = 16 << 20;

    private final Runnable countFailure;
    private final ChannelFutureListener outcome;
    private @Nullable Channel ipv4;
    private @Nullable Channel ipv6;

    ChannelWire(Runnable countFailure) {
        this.countFailure = countFailure;
        outcome = future -> {
            if (!future.isSuccess()) {
                failed(String.valueOf(future.cause().getMessage()));
            }
        };
    }

    void useForIpv4(Channel channel) {
        ipv4 = channel;
    }

    void useForIpv6(Channel channel) {
        ipv6 = channel;
    }

    @Override
    public ByteBuf allocate(int capacity) {
        return Unpooled.buffer(capacity);
    }

    @Override
    public void write(IpDatagram datagram) {
        Channel channel = datagram.envelope().destination() instanceof Ipv4Address ? ipv4 : ipv6;
        if (channel == null || channel.bytesBeforeWritable() > MAX_BACKLOG_OCTETS) {
            datagram.release();
            failed(channel == null ? "there is no socket for its address family" : "the socket is not taking any");
        } else {
            channel.write(datagram).addListener(outcome);
        }
    }

    @Override
    public void flush() {
        if (ipv4 != null) {
            ipv4.flush();
        }
        if (ipv6 != null) {
            ipv6.flush();
        }
    }

    private void failed(String cause) {
        countFailure.run();
        LOG.warn("An RSVP message was not sent: {}", cause);
    }
}
