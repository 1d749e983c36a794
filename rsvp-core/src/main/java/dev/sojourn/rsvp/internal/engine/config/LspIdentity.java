package dev.sojourn.rsvp.internal.engine.config;

/**
 * The numbers under which an ingress signals an LSP. With the same numbers after a restart, its neighbours know the
 * LSP again and it keeps its labels.
 */
public record LspIdentity(int tunnelId, int lspId) {}
