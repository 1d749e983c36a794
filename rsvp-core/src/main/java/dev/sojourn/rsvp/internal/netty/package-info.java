/** Runs a node on a Netty event loop, over channels that read and write raw IP datagrams. */
@NullMarked
package dev.sojourn.rsvp.internal.netty;

import org.jspecify.annotations.NullMarked;
