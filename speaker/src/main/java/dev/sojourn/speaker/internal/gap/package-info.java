/** Runs GAP on the configured links and LSPs, on the signalling thread. */
@NullMarked
package dev.sojourn.speaker.internal.gap;

import org.jspecify.annotations.NullMarked;
