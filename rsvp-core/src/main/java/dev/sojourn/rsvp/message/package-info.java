/**
 * RSVP messages. Each is its objects in the order of the wire, with accessors that know the
 * message's grammar.
 */
@NullMarked
package dev.sojourn.rsvp.message;

import org.jspecify.annotations.NullMarked;
