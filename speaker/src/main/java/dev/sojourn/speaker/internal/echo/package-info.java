/** Wires LSP ping and traceroute to the kernel, the engine and the API. */
@NullMarked
package dev.sojourn.speaker.internal.echo;

import org.jspecify.annotations.NullMarked;
