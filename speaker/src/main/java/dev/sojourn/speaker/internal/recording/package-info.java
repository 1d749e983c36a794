/** Metric recording in the daemon: its configuration, the sources of its values, and what it shows. */
@NullMarked
package dev.sojourn.speaker.internal.recording;

import org.jspecify.annotations.NullMarked;
