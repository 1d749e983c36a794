package dev.sojourn.speaker.internal.daemon;

import com.google.common.base.Throwables;
import dev.sojourn.linux.internal.LinuxDataplane;
import io.netty.channel.EventLoop;
import io.netty.channel.IoEventLoop;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The daemon's event loops, by name. */
final class Loops implements AutoCloseable {
    private static final int GRACE_SECONDS = 5;

    private final Map<String, EventLoop> loops = Collections.synchronizedMap(new LinkedHashMap<>());

    /** Work that may fail as the kernel makes it fail. */
    @FunctionalInterface
    interface Task {
        void run() throws IOException;
    }

    IoEventLoop open(String name) throws IOException {
        IoEventLoop loop = LinuxDataplane.newEventLoop(name);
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
            throw rethrow(failure);
        }
    }

    /** Throws what another thread threw. */
    static IllegalStateException rethrow(Throwable failure) throws IOException {
        Throwables.throwIfInstanceOf(failure, IOException.class);
        Throwables.throwIfUnchecked(failure);
        return new IllegalStateException(failure);
    }

    @Override
    public void close() {
        all().values().stream()
                .map(loop -> loop.parent().shutdownGracefully(0, GRACE_SECONDS, TimeUnit.SECONDS))
                .toList()
                .forEach(ended -> ended.awaitUninterruptibly(GRACE_SECONDS, TimeUnit.SECONDS));
    }
}
