/** Programs that measure speed and size as ratios within one run. {@code scripts/bench NAME} runs one. */
@NullMarked
package dev.sojourn.benchmarks;

import org.jspecify.annotations.NullMarked;
