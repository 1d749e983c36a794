/** The parts of the soak: a lab with traffic, the faults done to it, and the checks afterwards. */
@NullMarked
package dev.sojourn.benchmarks.soak;

import org.jspecify.annotations.NullMarked;
