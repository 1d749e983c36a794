/**
 * A BGP speaker for the link-state family only (RFC 4271, 4760, 9552). It exports the TE database and learns topology,
 * and passes on nothing that it learned. Start at {@link dev.sojourn.igp.internal.bgp.BgpLsSpeaker}, which does no I/O
 * and reads no clock; {@link dev.sojourn.igp.internal.bgp.NettyTransport} gives it TCP.
 */
@NullMarked
package dev.sojourn.igp.internal.bgp;

import org.jspecify.annotations.NullMarked;
