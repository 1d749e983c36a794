package dev.sojourn.linux.internal.sys;

import io.netty.channel.IoEvent;
import io.netty.channel.IoEventLoop;
import io.netty.channel.IoRegistration;
import io.netty.channel.epoll.EpollIoHandle;
import io.netty.channel.epoll.EpollIoOps;
import io.netty.channel.unix.FileDescriptor;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Has a Netty epoll loop run a task whenever a socket has data or an error waiting. Use it on that loop alone. */
public final class Watch implements EpollIoHandle {
    private static final Logger LOG = LoggerFactory.getLogger(Watch.class);

    private final Descriptor socket;
    private final FileDescriptor descriptor;
    private final Runnable ready;
    private @Nullable IoRegistration registration;

    private Watch(Descriptor socket, Runnable ready) {
        this.socket = socket;
        this.descriptor = new FileDescriptor(socket.number());
        this.ready = ready;
    }

    /** Starts watching. Closing the watch closes the socket, and so does the loop's end. */
    public static Watch start(IoEventLoop loop, Descriptor socket, Runnable ready) {
        if (!loop.inEventLoop()) {
            throw new IllegalStateException("a socket is watched from its own event loop");
        }
        Watch watch = new Watch(socket, ready);
        watch.registration = loop.register(watch).syncUninterruptibly().getNow();
        watch.registration.submit(EpollIoOps.EPOLLIN);
        return watch;
    }

    @Override
    public FileDescriptor fd() {
        return descriptor;
    }

    @Override
    public void handle(IoRegistration source, IoEvent event) {
        try {
            ready.run();
        } catch (RuntimeException e) {
            // Netty would put the whole loop to sleep for a second.
            LOG.error("a socket's reader failed", e);
        }
    }

    @Override
    public void close() {
        if (registration != null) {
            registration.cancel();
        }
        socket.close();
    }
}
