package dev.sojourn.rsvp.internal.metrics;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import java.util.Optional;

/** Where a node learns the metrics of its own links. */
@FunctionalInterface
public interface LinkValues {
    /**
     * The metric of the packets that this node sends over {@code link}; empty if it is not known.
     *
     * @param direction which way that is for this LSP
     */
    Optional<Reading> read(Metric metric, Link link, LspKey lsp, Direction direction);
}
