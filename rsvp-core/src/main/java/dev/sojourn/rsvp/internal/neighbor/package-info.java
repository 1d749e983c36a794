/**
 * What stands between the wire and the engine: the neighbour table, refresh reduction (RFC 2961), and the node
 * that joins them with Hello and INTEGRITY. Like the engine, it does no I/O and reads no clock.
 */
@NullMarked
package dev.sojourn.rsvp.internal.neighbor;

import org.jspecify.annotations.NullMarked;
