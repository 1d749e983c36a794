/** Hop-by-hop authentication (RFC 2747, 3097): key chains, digests, sequence numbers and the handshake. */
@NullMarked
package dev.sojourn.rsvp.internal.neighbor.integrity;

import org.jspecify.annotations.NullMarked;
