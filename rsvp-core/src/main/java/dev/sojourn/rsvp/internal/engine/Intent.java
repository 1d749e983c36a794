package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.internal.engine.config.Hop;
import dev.sojourn.rsvp.internal.engine.config.LspOption;
import dev.sojourn.rsvp.internal.engine.route.Selection;
import dev.sojourn.rsvp.object.RsvpObject;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a tunnel wants signalled. While this stays the same, so does its LSP.
 *
 * @param hops the route as the path computer knows it; empty for a reverse LSP
 * @param objects the Path's objects that do not depend on the LSP ID
 * @param options what extensions will read
 * @param selection null for an LSP that is only shown, not signalled
 */
record Intent(
        IpAddress sender,
        List<Hop> hops,
        List<RsvpObject> objects,
        Set<LspOption> options,
        @Nullable Selection selection) {}
