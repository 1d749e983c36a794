package dev.sojourn.rsvp.internal.extension;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.rsvp.message.PathMessage;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The LSP that a hook is called for. It is valid during that call only. */
public interface LspContext {
    LspKey key();

    Role role();

    /** What the operator asked for; present only at an ingress, and not for the reverse LSP of a pair. */
    Optional<LspDefinition> definition();

    /** Whether the LSP is one direction of a pair. */
    boolean bidirectional();

    /** The interface by which the LSP's packets arrive; empty at the ingress. */
    Optional<Link> inLink();

    /** The interface by which they leave; empty at the egress. */
    Optional<Link> outLink();

    /** The Path as received or, at the ingress, before any extension has edited it. */
    PathMessage path();

    /** What this extension last kept. */
    <T> Optional<T> state(Class<T> type);

    /** Keeps an immutable value with the LSP, which its views then show; null keeps nothing. */
    void setState(@Nullable Object state);

    /** Adds an event to the LSP's history. Hooks run often, so note only what has changed. */
    void note(String event);
}
