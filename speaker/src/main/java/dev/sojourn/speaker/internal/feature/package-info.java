/**
 * How a feature plugs into the daemon: it implements {@link dev.sojourn.speaker.internal.feature.Feature} in a
 * package of its own, and is listed in {@code daemon.Features}.
 */
@NullMarked
package dev.sojourn.speaker.internal.feature;

import org.jspecify.annotations.NullMarked;
