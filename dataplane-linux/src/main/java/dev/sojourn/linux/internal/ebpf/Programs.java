package dev.sojourn.linux.internal.ebpf;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.sojourn.linux.internal.sys.Descriptor;
import dev.sojourn.linux.internal.sys.Errno;
import dev.sojourn.linux.internal.sys.KernelException;
import dev.sojourn.linux.internal.sys.NativeFunction;
import dev.sojourn.linux.internal.sys.Structs;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The loaded eBPF object. It uses the maps of programs that an earlier run left attached, and so their entries. */
final class Programs implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Programs.class);
    private static final int MOST_MAPS = 8;

    private final Libbpf libbpf = new Libbpf();
    private final List<BpfMap> maps = new ArrayList<>();
    private long object;

    /** Loads the object over the maps of the programs with these IDs. */
    Programs(Set<Integer> earlier) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment file = arena.allocateFrom(JAVA_BYTE, objectFile());
            object = libbpf.openObject.pointer(file.address(), file.byteSize(), 0);
            if (object == 0) {
                throw new KernelException("read the eBPF object", NativeFunction.errno(), "");
            }
            for (int program : mayTakeOver(earlier) ? earlier : Set.<Integer>of()) {
                for (int map : mapsOf(program, arena)) {
                    reuse(map, arena);
                }
            }
            KernelException.check(libbpf.loadObject.call(object), "load the eBPF forwarder");
        } catch (KernelException e) {
            close();
            throw e;
        }
    }

    private boolean mayTakeOver(Set<Integer> earlier) {
        for (int id : earlier) {
            int program = libbpf.programById.call(id);
            if (program == -Errno.EPERM) {
                LOG.warn("the eBPF forwarder starts empty, and traffic stops until its LSPs are signalled again:"
                        + " taking over the entries of the last run needs CAP_SYS_ADMIN");
                return false;
            }
            Descriptor.of(program, "take over the eBPF forwarder").close();
        }
        return true;
    }

    BpfMap map(String name, MemoryLayout key, MemoryLayout value) {
        BpfMap map = new BpfMap(libbpf, libbpf.mapDescriptor.call(find(libbpf.findMap, name)), key, value);
        maps.add(map);
        return map;
    }

    int descriptor(String program) {
        return libbpf.programDescriptor.call(find(libbpf.findProgram, program));
    }

    private long find(NativeFunction finder, String name) {
        try (Arena arena = Arena.ofConfined()) {
            return finder.pointer(object, arena.allocateFrom(name).address(), 0);
        }
    }

    private int[] mapsOf(int programId, Arena arena) {
        int count = Structs.offset(Structs.BPF_PROG_INFO, "nr_map_ids");
        MemorySegment ids = arena.allocate(JAVA_INT, MOST_MAPS);
        MemorySegment info = arena.allocate(Structs.BPF_PROG_INFO);
        info.set(JAVA_INT, count, MOST_MAPS);
        info.set(JAVA_LONG, Structs.offset(Structs.BPF_PROG_INFO, "map_ids"), ids.address());
        try (Descriptor program = Descriptor.of(libbpf.programById.call(programId), "take over the eBPF forwarder")) {
            describe(program, info, arena);
        }
        return Arrays.copyOf(ids.toArray(JAVA_INT), Math.min(MOST_MAPS, info.get(JAVA_INT, count)));
    }

    private void reuse(int mapId, Arena arena) {
        MemorySegment info = arena.allocate(Structs.BPF_MAP_INFO.byteSize(), Long.BYTES);
        try (Descriptor map = Descriptor.of(libbpf.mapById.call(mapId), "take over an eBPF map")) {
            describe(map, info, arena);
            long own = find(libbpf.findMap, info.getString(Structs.offset(Structs.BPF_MAP_INFO, "name")));
            if (own != 0) {
                KernelException.check(libbpf.reuseMap.call(own, map.number()), "take over an eBPF map");
            }
        }
    }

    private void describe(Descriptor subject, MemorySegment info, Arena arena) {
        long length = arena.allocateFrom(JAVA_INT, (int) info.byteSize()).address();
        KernelException.check(libbpf.describe.call(subject.number(), info.address(), length), "inspect an eBPF object");
    }

    private static byte[] objectFile() {
        try (InputStream in = Programs.class.getResourceAsStream("forwarder.bpf.o")) {
            if (in == null) {
                throw new KernelException("this build lacks the eBPF object; build again with clang installed");
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        maps.forEach(BpfMap::invalidate);
        libbpf.closeObject.pointer(object, 0, 0);
        object = 0;
    }
}
