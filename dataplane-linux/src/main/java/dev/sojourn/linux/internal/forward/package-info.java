/**
 * What the forwarders share (order, next-hop resolution, batching, repair), and the one that uses the kernel's
 * MPLS routes.
 */
@NullMarked
package dev.sojourn.linux.internal.forward;

import org.jspecify.annotations.NullMarked;
