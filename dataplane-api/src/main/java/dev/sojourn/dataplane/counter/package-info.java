/** Named counters. Each part of the daemon lists its own, every drop included, in one documented enum. */
@NullMarked
package dev.sojourn.dataplane.counter;

import org.jspecify.annotations.NullMarked;
