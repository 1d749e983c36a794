/**
 * A network of real nodes on virtual time. They exchange encoded bytes over links that can lose, repeat and
 * reorder them, and a seed decides everything, so that any run can be repeated.
 */
@NullMarked
package dev.sojourn.rsvp.internal.sim;

import org.jspecify.annotations.NullMarked;
