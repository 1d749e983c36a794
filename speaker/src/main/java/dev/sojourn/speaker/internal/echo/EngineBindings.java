package dev.sojourn.speaker.internal.echo;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.rsvp.internal.echo.LabelBindings;
import dev.sojourn.rsvp.internal.echo.RsvpFec;
import dev.sojourn.rsvp.internal.engine.RsvpEngine;
import dev.sojourn.rsvp.internal.engine.view.LspKey;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.engine.view.Side;
import java.util.Optional;

/** Answers LSP ping's questions from the engine's state. */
record EngineBindings(RsvpEngine engine) implements LabelBindings {
    @Override
    public Optional<Binding> byLabel(Label in) {
        return engine.lsp(in).flatMap(EngineBindings::of);
    }

    @Override
    public Optional<Binding> byFec(RsvpFec fec) {
        return engine.lsp(new LspKey(fec.session(), fec.sender())).flatMap(EngineBindings::of);
    }

    static Optional<Binding> of(LspView lsp) {
        if (!lsp.isUp()) {
            return Optional.empty();
        }
        Side out = lsp.out();
        Next next = out == null || out.label() == null ? null : new Next(out.neighbor(), out.label());
        return Optional.of(new Binding(
                new RsvpFec(lsp.key().session(), lsp.key().sender()),
                lsp.labelIn().orElse(null),
                next));
    }
}
