package dev.sojourn.rsvp.internal.engine.view;

import dev.sojourn.dataplane.link.Link;
import dev.sojourn.dataplane.net.Bandwidth;
import dev.sojourn.rsvp.internal.engine.config.InterfaceSettings;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A configured interface.
 *
 * @param link absent while the kernel has no interface of this name
 * @param reserved by priority: what LSPs that hold at this priority or a stronger one have reserved
 */
public record InterfaceView(
        InterfaceSettings settings, @Nullable Link link, List<Bandwidth> reserved, int lspsIn, int lspsOut) {

    /** What an LSP with this set-up priority could get; empty if there is no limit. */
    public Optional<Bandwidth> available(int priority) {
        return Optional.ofNullable(settings.bandwidth())
                .map(all -> new Bandwidth(
                        Math.max(0, all.bitsPerSecond() - reserved.get(priority).bitsPerSecond())));
    }
}
