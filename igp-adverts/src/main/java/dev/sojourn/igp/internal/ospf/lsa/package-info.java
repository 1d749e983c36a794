/** The OSPFv2 link state advertisements that describe a TE topology, one file for each kind. */
@NullMarked
package dev.sojourn.igp.internal.ospf.lsa;

import org.jspecify.annotations.NullMarked;
