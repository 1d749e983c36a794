/**
 * Constrained shortest paths. A {@link dev.sojourn.igp.internal.path.PathFinder} indexes one topology once, and
 * then answers any number of questions about it, on any thread.
 */
@NullMarked
package dev.sojourn.igp.internal.path;

import org.jspecify.annotations.NullMarked;
