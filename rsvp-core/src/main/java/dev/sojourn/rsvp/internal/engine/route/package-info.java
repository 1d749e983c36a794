/** Where a Path goes next: the interfaces that speak RSVP, explicit routes, and the hook for path computation. */
@NullMarked
package dev.sojourn.rsvp.internal.engine.route;

import org.jspecify.annotations.NullMarked;
