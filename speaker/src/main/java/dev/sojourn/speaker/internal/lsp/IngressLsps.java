package dev.sojourn.speaker.internal.lsp;

import dev.sojourn.rsvp.internal.engine.RsvpEngine;
import dev.sojourn.rsvp.internal.engine.view.LspView;
import dev.sojourn.rsvp.internal.engine.view.Role;
import dev.sojourn.speaker.internal.api.ApiException;

/** Finds the LSPs that commands name. */
public final class IngressLsps {
    private IngressLsps() {}

    /** The LSP of this name that starts here and is up; also the reverse direction of a pair that ends here. */
    public static LspView requireUp(RsvpEngine engine, String name) {
        LspView lsp = engine.ingress(name)
                .or(() -> engine.lsps(name).stream()
                        .filter(any -> any.role() == Role.INGRESS)
                        .findFirst())
                .orElseThrow(() -> unknown(name));
        if (!lsp.isUp()) {
            throw ApiException.refused("LSP '" + name + "' is not up; 'sojourn show lsp NAME' says why");
        }
        return lsp;
    }

    static ApiException unknown(String name) {
        return ApiException.notFound(
                "no LSP '" + name + "' was added at this router; 'sojourn show lsp --role ingress' lists them");
    }
}
