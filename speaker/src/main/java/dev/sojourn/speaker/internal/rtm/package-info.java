/** Residence Time Measurement in the daemon: its configuration, its thread, and its share of the API. */
@NullMarked
package dev.sojourn.speaker.internal.rtm;

import org.jspecify.annotations.NullMarked;
