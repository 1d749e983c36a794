/** The management API: JSON over HTTP, on the control socket and, for reading only, on a TCP port. */
@NullMarked
package dev.sojourn.speaker.internal.api;

import org.jspecify.annotations.NullMarked;
