/** The TLV syntax and the traffic engineering values that OSPF, IS-IS and BGP-LS have in common. */
@NullMarked
package dev.sojourn.igp.internal.wire;

import org.jspecify.annotations.NullMarked;
