/**
 * The G-ACh Advertisement Protocol (RFC 7212) and its Ethernet application (RFC 7213). A channel does no I/O and reads
 * no clock of its own.
 */
@NullMarked
package dev.sojourn.igp.internal.gap;

import org.jspecify.annotations.NullMarked;
