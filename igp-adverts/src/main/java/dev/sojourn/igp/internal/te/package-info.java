/**
 * The traffic engineering database. Each source reports {@link dev.sojourn.igp.internal.te.TeNode}s to the {@link
 * dev.sojourn.igp.internal.te.TeDatabase}, which merges them into one immutable {@link dev.sojourn.igp.internal.te.Topology}.
 */
@NullMarked
package dev.sojourn.igp.internal.te;

import org.jspecify.annotations.NullMarked;
