/** The entry point of the {@code sojourn} command. */
@NullMarked
package dev.sojourn.cli;

import org.jspecify.annotations.NullMarked;
