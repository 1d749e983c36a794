package dev.sojourn.linux.internal.ebpf;

import dev.sojourn.dataplane.forwarding.ForwardingEntry;
import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.linux.internal.forward.Change;
import dev.sojourn.linux.internal.sys.KernelException;
import io.netty.channel.EventLoop;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Reads the entries of a map a slice at a time. Between slices the event loop goes on, and may change the map. */
final class MapWalk {
    private static final int SLICE = 128;

    private final EventLoop loop;
    private final BpfMap map;
    private final Supplier<ForwardingEntry> reader;
    private final Predicate<ForwardingEntry> seek;
    private final List<ForwardingEntry> found = new ArrayList<>();
    private final CompletableFuture<List<ForwardingEntry>> result = new CompletableFuture<>();

    /** A replaced label moves to the front of its hash bucket, so a walk that resumes there meets some labels again. */
    private final BitSet labelsFound = new BitSet();

    /**
     * Prepares a walk.
     *
     * @param reader makes an entry of the map's key and value
     * @param seek sets the map's key to an entry's, and says whether the map has it
     */
    MapWalk(EventLoop loop, BpfMap map, Supplier<ForwardingEntry> reader, Predicate<ForwardingEntry> seek) {
        this.loop = loop;
        this.map = map;
        this.reader = reader;
        this.seek = seek;
    }

    CompletableFuture<List<ForwardingEntry>> start() {
        step();
        return result;
    }

    private void step() {
        try {
            if (readSlice()) {
                // The loop runs all tasks that it is handed before it polls its sockets, but scheduled ones only after.
                loop.schedule(this::step, 0, TimeUnit.NANOSECONDS);
            } else {
                result.complete(found);
            }
        } catch (RuntimeException e) {
            result.completeExceptionally(e);
        }
    }

    /** Says whether there may be more. */
    private boolean readSlice() {
        if (!map.isValid()) {
            throw new KernelException("the forwarder is closed");
        }
        int left = SLICE;
        // The kernel would start over after a key that has gone, so go back to the last one that has not.
        while (!found.isEmpty() && !seek.test(found.getLast())) {
            if (Change.key(found.removeLast()) instanceof Label label) {
                labelsFound.clear(label.value());
            }
            if (--left == 0) {
                return true;
            }
        }
        for (boolean more = found.isEmpty() ? map.firstKey() : map.nextKey(); more; more = map.nextKey()) {
            if (map.lookup() && add(reader.get()) && --left == 0) {
                return true;
            }
        }
        return false;
    }

    private boolean add(ForwardingEntry entry) {
        if (Change.key(entry) instanceof Label label) {
            if (labelsFound.get(label.value())) {
                return false;
            }
            labelsFound.set(label.value());
        }
        return found.add(entry);
    }
}
