/**
 * Joins the TE database to the daemon: its sources, the paths computed from it for the engine, and its view in the
 * API.
 */
@NullMarked
package dev.sojourn.speaker.internal.topology;

import org.jspecify.annotations.NullMarked;
