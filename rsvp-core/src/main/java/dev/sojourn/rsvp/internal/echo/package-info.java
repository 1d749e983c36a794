/** LSP ping and traceroute for RSVP LSPs (RFC 8029). Like the engine, it does no I/O and reads no clock of its own. */
@NullMarked
package dev.sojourn.rsvp.internal.echo;

import org.jspecify.annotations.NullMarked;
