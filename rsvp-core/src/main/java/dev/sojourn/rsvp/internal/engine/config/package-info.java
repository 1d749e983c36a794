/** What an operator tells the engine: the node's settings, its interfaces, and the LSPs that start here. */
@NullMarked
package dev.sojourn.rsvp.internal.engine.config;

import org.jspecify.annotations.NullMarked;
