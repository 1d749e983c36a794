package dev.sojourn.speaker.internal.api;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * The thread that makes changes, one after another: start, reload, stop, and the commands that add and delete LSPs. It
 * may wait for the disk and for the signalling thread, which never waits for it.
 */
public final class ControlThread implements Executor {
    /** A change. An {@link IOException} refuses it, and names the cause and the remedy. */
    @FunctionalInterface
    public interface Change<T> {
        T make() throws IOException;
    }

    private final ExecutorService thread = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().name("control").daemon().factory());

    /** Makes a change after those that were asked for before it. */
    public <T> CompletableFuture<T> call(Change<T> change) {
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return change.make();
                    } catch (IOException e) {
                        throw new CompletionException(e);
                    }
                },
                thread);
    }

    @Override
    public void execute(Runnable task) {
        thread.execute(task);
    }
}
