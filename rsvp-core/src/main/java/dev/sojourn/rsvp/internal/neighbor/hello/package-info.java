/** Node failure detection (RFC 3209 section 5, RFC 4558) and restart detection (RFC 3473 section 9). */
@NullMarked
package dev.sojourn.rsvp.internal.neighbor.hello;

import org.jspecify.annotations.NullMarked;
