/** {@code sojourn decode}: RSVP, RTM and GAP from a capture, as JSON trees that are then printed either way. */
@NullMarked
package dev.sojourn.cli.internal.decode;

import org.jspecify.annotations.NullMarked;
