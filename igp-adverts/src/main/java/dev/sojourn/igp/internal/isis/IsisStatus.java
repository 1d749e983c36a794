package dev.sojourn.igp.internal.isis;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an operator is shown of the speaker.
 *
 * @param adjacency {@code up}, {@code initializing} or {@code down}
 * @param problem what stands in the way, with its remedy
 * @param advertised the interfaces that the extended LSP describes
 */
public record IsisStatus(
        IsisSettings settings,
        String adjacency,
        @Nullable String problem,
        List<String> advertised,
        List<Entry> database) {

    /** One LSP of the database. A purge has a lifetime of 0. */
    public record Entry(String id, long sequence, int checksum, int lifetimeS, int length, boolean own) {}
}
