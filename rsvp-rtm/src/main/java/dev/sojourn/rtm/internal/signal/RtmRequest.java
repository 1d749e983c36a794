package dev.sojourn.rtm.internal.signal;

import dev.sojourn.rsvp.internal.engine.config.LspOption;

/** The option by which an operator asks for RTM on an LSP. */
public record RtmRequest() implements LspOption {}
