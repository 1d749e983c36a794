/**
 * The configuration file: the keys of the daemon itself, and the {@link
 * dev.sojourn.speaker.internal.config.Schema} through which a feature adds its own.
 */
@NullMarked
package dev.sojourn.speaker.internal.config;

import org.jspecify.annotations.NullMarked;
