/**
 * Cursors over byte arrays, for the codec. A message is some hundred small fields, and through {@code ByteBuf} each
 * takes a chain of virtual calls that only a long-running JVM optimizes away. A router is busiest just after it starts.
 */
@NullMarked
package dev.sojourn.rsvp.internal.wire;

import org.jspecify.annotations.NullMarked;
