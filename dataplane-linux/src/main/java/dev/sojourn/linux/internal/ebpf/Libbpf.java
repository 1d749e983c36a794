package dev.sojourn.linux.internal.ebpf;

import dev.sojourn.linux.internal.sys.KernelException;
import dev.sojourn.linux.internal.sys.NativeFunction;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;

/** The functions of libbpf 1.x that the forwarder calls. Each returns the negated error number on failure. */
final class Libbpf {
    private static final String LIBRARY = "libbpf.so.1";

    private final SymbolLookup library = load();

    final NativeFunction openObject = function("bpf_object__open_mem");
    final NativeFunction loadObject = function("bpf_object__load");
    final NativeFunction closeObject = function("bpf_object__close");
    final NativeFunction findMap = function("bpf_object__find_map_by_name");
    final NativeFunction findProgram = function("bpf_object__find_program_by_name");
    final NativeFunction reuseMap = function("bpf_map__reuse_fd");
    final NativeFunction mapDescriptor = function("bpf_map__fd");
    final NativeFunction programDescriptor = function("bpf_program__fd");
    final NativeFunction programById = function("bpf_prog_get_fd_by_id");
    final NativeFunction mapById = function("bpf_map_get_fd_by_id");
    final NativeFunction describe = function("bpf_obj_get_info_by_fd");
    final NativeFunction update = function("bpf_map_update_elem");
    final NativeFunction lookup = function("bpf_map_lookup_elem");
    final NativeFunction delete = function("bpf_map_delete_elem");
    final NativeFunction nextKey = function("bpf_map_get_next_key");

    Libbpf() {
        // It would write pages to standard error, where one line with the remedy serves better.
        function("libbpf_set_print").pointer(0, 0, 0);
    }

    private NativeFunction function(String name) {
        return NativeFunction.of(library, name);
    }

    private static SymbolLookup load() {
        try {
            return SymbolLookup.libraryLookup(LIBRARY, Arena.global());
        } catch (IllegalArgumentException e) {
            throw new KernelException("the ebpf forwarder needs " + LIBRARY
                    + "; install it (`apt install libbpf1`), or set `forwarder: linux`");
        }
    }
}
