package dev.sojourn.igp.internal.bgp;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What an operator is shown of a peer.
 *
 * @param state as RFC 4271 section 8 names it, in lower case with hyphens
 * @param uptime null unless the session is established
 * @param sent the nodes and links that it has from us
 * @param received those that we have from it
 * @param lastError why the last connection ended
 */
public record PeerStatus(
        PeerSettings settings,
        String state,
        @Nullable Duration uptime,
        int sent,
        int received,
        @Nullable String lastError) {}
