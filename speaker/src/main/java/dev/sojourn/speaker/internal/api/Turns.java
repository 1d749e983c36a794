package dev.sojourn.speaker.internal.api;

import java.util.LinkedHashSet;
import java.util.SequencedSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** Starts each job when the one before it has ended. Used on one thread. */
final class Turns {
    /** Work that ends later. */
    @FunctionalInterface
    interface Job {
        CompletableFuture<?> start();
    }

    private final Executor thread;
    private final SequencedSet<Job> waiting = new LinkedHashSet<>();
    private boolean busy;

    Turns(Executor thread) {
        this.thread = thread;
    }

    void add(Job job) {
        waiting.add(job);
        if (!busy) {
            next();
        }
    }

    /** Drops a job, unless it has been started. */
    void withdraw(Job job) {
        waiting.remove(job);
    }

    private void next() {
        busy = !waiting.isEmpty();
        if (busy) {
            waiting.removeFirst().start().whenCompleteAsync((_, _) -> next(), thread);
        }
    }
}
