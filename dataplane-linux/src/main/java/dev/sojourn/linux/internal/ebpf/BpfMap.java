package dev.sojourn.linux.internal.ebpf;

import dev.sojourn.linux.internal.sys.KernelException;
import dev.sojourn.linux.internal.sys.Message;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** One map, reached through a key and a value in native memory that the caller fills and reads. */
final class BpfMap {
    private static final int BPF_NOEXIST = 1;

    final MemorySegment key;
    final MemorySegment value;

    private final Libbpf libbpf;
    private int descriptor;

    BpfMap(Libbpf libbpf, int descriptor, MemoryLayout keyLayout, MemoryLayout valueLayout) {
        this.libbpf = libbpf;
        this.descriptor = descriptor;
        key = Message.memory(keyLayout.byteSize());
        value = Message.memory(valueLayout.byteSize());
    }

    /** Reads the key's value, and says whether there is one. */
    boolean lookup() {
        return libbpf.lookup.call(descriptor, key.address(), value.address()) == 0;
    }

    /** Writes the value unless the key has one or the map is full, and says whether it did. */
    boolean create() {
        return libbpf.update.call(descriptor, key.address(), value.address(), BPF_NOEXIST) == 0;
    }

    void update() {
        KernelException.check(
                libbpf.update.call(descriptor, key.address(), value.address(), 0), "write to an eBPF map");
    }

    /** Returns 0, or the negated error number. */
    int delete() {
        return libbpf.delete.call(descriptor, key.address());
    }

    /** What {@code reader} makes of each key and value. It must leave the key alone. */
    <T> List<T> list(Supplier<T> reader) {
        List<T> all = new ArrayList<>();
        for (boolean more = firstKey(); more; more = nextKey()) {
            if (lookup()) {
                all.add(reader.get());
            }
        }
        return all;
    }

    /** Sets the key to the map's first, and says whether there is one. */
    boolean firstKey() {
        return libbpf.nextKey.call(descriptor, 0, key.address()) == 0;
    }

    /** Moves the key on, and says whether there was another. After a key that the map lacks comes the first again. */
    boolean nextKey() {
        return libbpf.nextKey.call(descriptor, key.address(), key.address()) == 0;
    }

    boolean isValid() {
        return descriptor >= 0;
    }

    /** Makes later calls fail, once the descriptor's number may be somebody else's. */
    void invalidate() {
        descriptor = -1;
    }
}
