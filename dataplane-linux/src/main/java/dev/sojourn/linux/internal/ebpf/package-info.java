/** Loads the tc programs of src/main/bpf, or takes over those of an earlier run, and fills their maps. */
@NullMarked
package dev.sojourn.linux.internal.ebpf;

import org.jspecify.annotations.NullMarked;
