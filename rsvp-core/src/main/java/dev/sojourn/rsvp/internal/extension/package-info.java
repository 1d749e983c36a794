/** How a feature such as RTM or metric recording takes part in signalling without a change to the engine. */
@NullMarked
package dev.sojourn.rsvp.internal.extension;

import org.jspecify.annotations.NullMarked;
