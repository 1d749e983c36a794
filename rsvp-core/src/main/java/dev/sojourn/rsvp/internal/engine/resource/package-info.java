/** What LSPs compete for: labels, identifiers, and the bandwidth of a link. */
@NullMarked
package dev.sojourn.rsvp.internal.engine.resource;

import org.jspecify.annotations.NullMarked;
