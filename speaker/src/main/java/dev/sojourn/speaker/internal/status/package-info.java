/** What the daemon shows of itself: interfaces, labels, counters, metrics, health and events. */
@NullMarked
package dev.sojourn.speaker.internal.status;

import org.jspecify.annotations.NullMarked;
