/** What the daemon keeps on disk: the locks that keep a second daemon out, and the saved LSPs. */
@NullMarked
package dev.sojourn.speaker.internal.state;

import org.jspecify.annotations.NullMarked;
