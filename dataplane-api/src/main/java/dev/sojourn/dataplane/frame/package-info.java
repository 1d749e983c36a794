/**
 * Whole Ethernet frames with receive and transmit timestamps: the way in and out for timing packets, the G-ACh and
 * IS-IS.
 */
@NullMarked
package dev.sojourn.dataplane.frame;

import org.jspecify.annotations.NullMarked;
