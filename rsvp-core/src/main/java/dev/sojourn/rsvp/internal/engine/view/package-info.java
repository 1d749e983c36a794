/** Immutable pictures of what the engine holds. They may be handed to any thread. */
@NullMarked
package dev.sojourn.rsvp.internal.engine.view;

import org.jspecify.annotations.NullMarked;
