/**
 * A small IS-IS speaker that is adjacent to the local router only. It learns the link-state database from it, and
 * publishes the router's RTM capabilities in extended LSPs (RFC 5311). Start at {@link
 * dev.sojourn.igp.internal.isis.IsisSpeaker}, which does no I/O and reads no clock.
 */
@NullMarked
package dev.sojourn.igp.internal.isis;

import org.jspecify.annotations.NullMarked;
