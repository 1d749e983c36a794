/** Time for state machines that read no clock: deadlines, work put off until a burst ends, and a paced fault log. */
@NullMarked
package dev.sojourn.igp.internal.clock;

import org.jspecify.annotations.NullMarked;
