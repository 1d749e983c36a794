package dev.sojourn.rsvp.internal.engine.route;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.engine.config.Hop;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.object.ErrorSpec;
import java.util.List;

/** Chooses the routes of the LSPs that start here. It is called on the engine's thread and answers from memory. */
public interface PathComputer {
    /** Knows no topology: an LSP follows its own hops, and the kernel's routes after them. */
    PathComputer NONE = (lsp, current) -> new Route(lsp.via());

    /**
     * Asked before every attempt to signal, also for an LSP that has hops of its own.
     *
     * @param current the route on which the LSP is up, whose reservations a new route shares; else empty
     */
    Result compute(LspDefinition lsp, List<Hop> current);

    /**
     * An attempt on this route failed. Where a link was the cause, the error's node is the address at its upstream end,
     * or its interface IDs name it.
     */
    default void failed(LspDefinition lsp, List<Hop> route, ErrorSpec error) {}

    /** Whether two addresses are known to be those of one router, which lets a strict hop name a router ID. */
    default boolean sameRouter(IpAddress one, IpAddress other) {
        return false;
    }

    /** The answer of {@link #compute}. */
    sealed interface Result {}

    /** The hops after this node; routing takes over where they end. */
    record Route(List<Hop> hops) implements Result {
        public Route {
            hops = List.copyOf(hops);
        }
    }

    /** No Path is sent, and the reason is shown. An LSP that is up stays where it is. */
    record Refused(String reason) implements Result {}
}
