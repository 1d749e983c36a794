package dev.sojourn.rsvp.internal.engine.config;

/**
 * A setting of an LSP that the engine carries without understanding it, for an extension or the path computer.
 * Implementations are records; a definition holds at most one of each class.
 */
public interface LspOption {}
