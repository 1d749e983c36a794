/** Turns RSVP messages into bytes and back. Bad input is a value, never an exception. */
@NullMarked
package dev.sojourn.rsvp.codec;

import org.jspecify.annotations.NullMarked;
