/** The commands, one to a file, and the list of them in {@code Commands}. */
@NullMarked
package dev.sojourn.cli.internal.command;

import org.jspecify.annotations.NullMarked;
