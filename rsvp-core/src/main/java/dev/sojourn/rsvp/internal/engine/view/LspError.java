package dev.sojourn.rsvp.internal.engine.view;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.object.RsvpError;

/**
 * The latest thing that went wrong with an LSP.
 *
 * @param node the node that reported it
 * @param text the error's registered name, or the path computer's reason
 * @param detail more about the cause, where this node found it; else empty
 */
public record LspError(RsvpError error, IpAddress node, String text, String detail, long timeNs) {}
