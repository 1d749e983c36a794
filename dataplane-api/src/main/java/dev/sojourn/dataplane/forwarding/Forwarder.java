package dev.sojourn.dataplane.forwarding;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Forwards labelled packets without the JVM. All calls and completions are on the thread that owns signalling.
 * Changes take effect in the order asked, and may be batched; a completion may run before its call returns.
 */
public interface Forwarder extends AutoCloseable {
    /** The name by which the configuration chooses this forwarder. */
    String name();

    /** Adds an entry, or replaces the one with its key in one step. It is done once the entry forwards. */
    void install(ForwardingEntry entry, Completion completion);

    /** Removes the entry with this one's key. It is no failure if there is none. */
    void remove(ForwardingEntry entry, Completion completion);

    /** The entries in force, including those that an earlier run of the daemon left. */
    List<ForwardingEntry> entries();

    /**
     * As {@link #entries}, but a table that is slow to read is read in parts, with the thread's other work between them.
     * An entry that is added, replaced or removed meanwhile may or may not be listed; none is listed twice.
     */
    default CompletableFuture<List<ForwardingEntry>> listEntries() {
        return CompletableFuture.completedFuture(entries());
    }

    /** What an entry has forwarded, where the kernel counts it. */
    Optional<Traffic> traffic(ForwardingEntry entry);

    /** Removes every entry, and all else that the forwarder put into the kernel. Only {@link #close} may follow. */
    void dismantle();

    /** Lets go of the kernel's tables, which go on forwarding. */
    @Override
    void close();

    /** Hears how a change ended. */
    @FunctionalInterface
    interface Completion {
        /** Called once, with null for success, or else with the cause in words. */
        void completed(@Nullable String failure);
    }

    /** Packet and octet totals. */
    record Traffic(long packets, long octets) {}
}
