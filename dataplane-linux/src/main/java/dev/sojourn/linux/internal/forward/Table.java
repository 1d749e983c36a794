package dev.sojourn.linux.internal.forward;

import dev.sojourn.dataplane.forwarding.Forwarder;
import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.link.Link;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** What differs between the forwarders: the kernel's table itself. It starts with what an earlier run left. */
public interface Table extends AutoCloseable {
    /** The most labels that one entry writes. */
    int MAX_LABELS = 4;

    String name();

    /** Takes labelled packets on these links and no others. */
    void acceptOn(List<Link> links);

    /** What is missing for some packets to be forwarded, each with its remedy. */
    default List<String> warnings() {
        return List.of();
    }

    /** Makes the changes in order, and returns for each the cause of its failure, or null. */
    List<@Nullable String> apply(List<Change> changes);

    List<ForwardingEntry> entries();

    /** As {@link Forwarder#listEntries}. */
    default CompletableFuture<List<ForwardingEntry>> listEntries() {
        return CompletableFuture.completedFuture(entries());
    }

    Optional<Forwarder.Traffic> traffic(ForwardingEntry entry);

    /** Puts back what something else removed or changed, and returns how many things that was. */
    int repair();

    /** Removes all that the table put into the kernel. */
    void dismantle();

    @Override
    void close();
}
