package dev.sojourn.rsvp.internal.engine.view;

import dev.sojourn.dataplane.net.IpAddress;
import dev.sojourn.rsvp.object.SenderTemplate;
import dev.sojourn.rsvp.object.Session;
import org.jspecify.annotations.Nullable;

/** What tells one LSP from every other: its session and its sender (RFC 3209 section 2.1). */
public record LspKey(Session session, SenderTemplate sender) {

    public IpAddress from() {
        return sender.sender();
    }

    public IpAddress to() {
        return session.endpoint();
    }

    public int tunnelId() {
        return session.tunnelId();
    }

    public int lspId() {
        return sender.lspId();
    }

    /** Tunnel and LSP IDs often rise in step, which the usual sum of multiples would crowd into few buckets. */
    @Override
    public int hashCode() {
        return session.hashCode() * 0x9E37_79B1 + Integer.rotateLeft(sender.hashCode() * 0x85EB_CA6B, 15);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LspKey key && session.equals(key.session) && sender.equals(key.sender);
    }

    @Override
    public String toString() {
        return from() + " to " + to() + " tunnel " + tunnelId() + " LSP " + lspId();
    }
}
