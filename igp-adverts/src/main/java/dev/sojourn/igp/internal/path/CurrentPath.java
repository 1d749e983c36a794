package dev.sojourn.igp.internal.path;

import dev.sojourn.dataplane.net.Bandwidth;
import java.util.List;

/**
 * The path that an LSP is on. It wins every tie, so that the LSP moves only for a gain.
 *
 * @param held what the LSP has reserved along it, which a replacement shares (RFC 3209 section 2.5)
 */
public record CurrentPath(List<LinkId> links, Bandwidth held) {
    public static final CurrentPath NONE = new CurrentPath(List.of(), Bandwidth.ZERO);

    public CurrentPath {
        links = List.copyOf(links);
    }
}
