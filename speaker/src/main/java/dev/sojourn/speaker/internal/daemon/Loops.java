package dev.sojourn.speaker.internal.daemon;

import com.google.common.base.Throwables;
import io.netty.channel.EventLoop;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The daemon's event loops, by name. */
final class Loops implements AutoCloseable {
    private static final int GRACE_SECONDS = 5;

    private final Map<String, EventLoop> loops = Collections.synchronizedMap(new LinkedHashMap<>());

    /** Work for a loop that may fail as the kernel makes it fail. */
    @FunctionalInterface
    interface Task {
        void run() throws IOException;
    }

    Loops() throws IOException {
        if (!Epoll.isAvailable()) {
            throw new IOException("epoll cannot be used (" + Epoll.unavailabilityCause()
                    + "); Sojourn needs Linux, and a temporary folder from which libraries may be loaded");
        }
    }

    EventLoop open(String name) {
        EventLoop loop = new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory(name, true), EpollIoHandler.newFactory()).next();
        loops.put(name, loop);
        return loop;
    }

    Map<String, EventLoop> all() {
        synchronized (loops) {
            return new LinkedHashMap<>(loops);
        }
    }

    /** Runs a task on a loop, waits for it, and throws what it threw. */
    static void runOn(EventLoop loop, Task task) throws IOException {
        Throwable failure = loop.submit(() -> {
                    task.run();
                    return Boolean.TRUE;
                })
                .awaitUninterruptibly()
                .cause();
        if (failure != null) {
            Throwables.throwIfInstanceOf(failure, IOException.class);
            Throwables.throwIfUnchecked(failure);
            throw new IllegalStateException(failure);
        }
    }

    @Override
    public void close() {
        all().values().stream()
                .map(loop -> loop.parent().shutdownGracefully(0, GRACE_SECONDS, TimeUnit.SECONDS))
                .toList()
                .forEach(ended -> ended.awaitUninterruptibly(GRACE_SECONDS, TimeUnit.SECONDS));
    }
}
