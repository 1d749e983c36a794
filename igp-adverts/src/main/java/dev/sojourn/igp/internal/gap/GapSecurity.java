package dev.sojourn.igp.internal.gap;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * How a channel authenticates (RFC 7212 section 6).
 *
 * @param keys the first signs, and any of them may have signed what is received; none turns authentication off
 * @param replayTolerance how far a timestamp may be from the present
 * @param synchronizedClocks whether that present is ours; otherwise it is learnt from each sender's timestamps
 */
public record GapSecurity(List<GapKey> keys, Duration replayTolerance, boolean synchronizedClocks) {
    public static final GapSecurity OFF = new GapSecurity(List.of(), Duration.ZERO, true);

    public GapSecurity {
        keys = List.copyOf(keys);
    }

    public Optional<GapKey> sendingKey() {
        return keys.stream().findFirst();
    }

    Optional<GapKey> key(int id) {
        return keys.stream().filter(key -> key.id() == id).findFirst();
    }
}
