/**
 * The operator's view of LSPs: those that the file and commands ask for, how they are saved, and their routes in
 * the API.
 */
@NullMarked
package dev.sojourn.speaker.internal.lsp;

import org.jspecify.annotations.NullMarked;
