/** The running daemon: start, reload and stop, and the list of its features. */
@NullMarked
package dev.sojourn.speaker.internal.daemon;

import org.jspecify.annotations.NullMarked;
