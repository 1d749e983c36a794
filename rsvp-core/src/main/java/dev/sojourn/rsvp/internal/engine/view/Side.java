package dev.sojourn.rsvp.internal.engine.view;

import dev.sojourn.dataplane.link.NextHop;
import dev.sojourn.dataplane.mpls.Label;
import org.jspecify.annotations.Nullable;

/**
 * Where an LSP enters or leaves this node.
 *
 * @param neighbor the previous or the next hop
 * @param label the label on that link, once there is one
 */
public record Side(
        String interfaceName, NextHop neighbor, @Nullable Label label) {}
