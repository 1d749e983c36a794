/**
 * The RSVP-TE engine: all LSP state and its procedures. It does no I/O and reads no clock; messages, timers,
 * commands and link events go in, and messages, label operations and events come out. Start at RsvpEngine.
 */
@NullMarked
package dev.sojourn.rsvp.internal.engine;

import org.jspecify.annotations.NullMarked;
