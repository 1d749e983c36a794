package dev.sojourn.speaker.internal.topology;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.igp.internal.path.Constraints;
import dev.sojourn.rsvp.internal.engine.config.LspDefinition;
import dev.sojourn.rsvp.internal.engine.config.LspOption;
import dev.sojourn.speaker.internal.config.LspReader;
import dev.sojourn.speaker.internal.document.Section;
import dev.sojourn.speaker.internal.document.Types;
import java.util.Set;

/** What an LSP's keys say about its path, beyond the bandwidth and affinities that the engine signals. */
record PathOptions(Constraints.Metric metric, Set<IpAddress> excluded, Constraints.Rtm rtm) implements LspOption {
    private static final PathOptions DEFAULT =
            new PathOptions(Constraints.Metric.TE, Set.of(), Constraints.Rtm.IGNORED);

    static void read(Section lsp, LspDefinition.Builder definition) {
        PathOptions options = new PathOptions(
                lsp.get("metric", Types.keyword(Constraints.Metric.class), DEFAULT.metric),
                Set.copyOf(lsp.list("exclude", Types.ADDRESS)),
                rtm(lsp));
        if (options.needTopology() && !lsp.list("via", LspReader.HOP).isEmpty()) {
            throw lsp.error("via", "metric, exclude and require-rtm shape a computed path; remove them or via");
        }
        if (!options.equals(DEFAULT)) {
            definition.option(options);
        }
    }

    private static Constraints.Rtm rtm(Section lsp) {
        boolean rtm = lsp.get("rtm", Types.BOOLEAN, false);
        if (!lsp.get("require-rtm", Types.BOOLEAN, false)) {
            return rtm ? Constraints.Rtm.PREFERRED : Constraints.Rtm.IGNORED;
        }
        if (!rtm) {
            throw lsp.error("require-rtm", "only an RTM LSP can require it; add rtm");
        }
        return Constraints.Rtm.REQUIRED;
    }

    static PathOptions of(LspDefinition lsp) {
        return lsp.option(PathOptions.class).orElse(DEFAULT);
    }

    /** Whether they ask for something that hop-by-hop routing would silently ignore. */
    boolean needTopology() {
        return metric != Constraints.Metric.TE || !excluded.isEmpty() || rtm == Constraints.Rtm.REQUIRED;
    }
}
