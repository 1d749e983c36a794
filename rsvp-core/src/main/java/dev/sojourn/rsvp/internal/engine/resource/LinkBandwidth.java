package dev.sojourn.rsvp.internal.engine.resource;

import dev.sojourn.dataplane.net.Bandwidth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedSet;
import org.jspecify.annotations.Nullable;

/**
 * The bandwidth of one outgoing link at eight priorities (RFC 3209 section 4.7.3). Holders in the same group share:
 * together they use what the largest of them asks (section 4.6.4).
 *
 * @param <H> what holds a reservation
 */
public final class LinkBandwidth<H> {
    public static final int PRIORITIES = 8;
    public static final long UNLIMITED = Long.MAX_VALUE;

    /** A petabit a second; larger requests count as this, which keeps the sums in range for any real load. */
    private static final long MAX_REQUEST = 1_000_000_000_000_000L;

    /** What holders of each priority, or a stronger one, have reserved. */
    private final long[] held = new long[PRIORITIES];

    private final Map<H, Claim<H>> claims = new HashMap<>();
    private final Map<Object, List<Claim<H>>> groups = new HashMap<>();
    private final List<SequencedSet<H>> byPriority = new ArrayList<>();
    private long capacity = UNLIMITED;

    private record Claim<H>(H holder, Object group, long bitsPerSecond, int priority) {}

    public LinkBandwidth() {
        for (int priority = 0; priority < PRIORITIES; priority++) {
            byPriority.add(new LinkedHashSet<>());
        }
    }

    /** Rounds as a request is rounded on the wire, so that one for the whole link fits. */
    public void setCapacity(@Nullable Bandwidth reservable) {
        capacity = reservable == null
                ? UNLIMITED
                : Bandwidth.ofBytesPerSecond(reservable.bytesPerSecond()).bitsPerSecond();
    }

    public long capacity() {
        return capacity;
    }

    public long reservedAt(int priority) {
        return held[priority];
    }

    /** Whether the request fits once every weaker holder is pre-empted. */
    public boolean admits(Object group, long bitsPerSecond, int setupPriority) {
        long more =
                Math.min(bitsPerSecond, MAX_REQUEST) - largest(groups.getOrDefault(group, List.of()), setupPriority);
        return more <= 0 || more <= capacity - held[setupPriority];
    }

    /** Books or changes a reservation. The link may then be overbooked until {@link #victim} gives none. */
    public void reserve(H holder, Object group, long bitsPerSecond, int holdPriority) {
        Claim<H> claim = new Claim<>(holder, group, Math.min(bitsPerSecond, MAX_REQUEST), holdPriority);
        if (claim.equals(claims.get(holder))) {
            return;
        }
        release(holder);
        if (bitsPerSecond > 0) {
            List<Claim<H>> members = groups.computeIfAbsent(group, key -> new ArrayList<>(1));
            count(members, -1);
            members.add(claim);
            count(members, 1);
            claims.put(holder, claim);
            byPriority.get(holdPriority).add(holder);
        }
    }

    public void release(H holder) {
        Claim<H> claim = claims.remove(holder);
        if (claim == null) {
            return;
        }
        List<Claim<H>> members = Objects.requireNonNull(groups.get(claim.group()));
        count(members, -1);
        members.remove(claim);
        count(members, 1);
        if (members.isEmpty()) {
            groups.remove(claim.group());
        }
        byPriority.get(claim.priority()).remove(holder);
    }

    /**
     * While the link is overbooked, the holder to pre-empt next: the newest of the weakest.
     *
     * @param spared the group that the room is being made for
     */
    public Optional<H> victim(@Nullable Object spared) {
        if (held[PRIORITIES - 1] <= capacity) {
            return Optional.empty();
        }
        for (SequencedSet<H> holders : byPriority.reversed()) {
            for (H holder : holders.reversed()) {
                if (!Objects.requireNonNull(claims.get(holder)).group().equals(spared)) {
                    return Optional.of(holder);
                }
            }
        }
        return Optional.empty();
    }

    private void count(List<Claim<H>> members, int sign) {
        for (int priority = 0; priority < PRIORITIES; priority++) {
            held[priority] += sign * largest(members, priority);
        }
    }

    private long largest(List<Claim<H>> members, int priority) {
        long largest = 0;
        for (Claim<H> member : members) {
            if (member.priority() <= priority) {
                largest = Math.max(largest, member.bitsPerSecond());
            }
        }
        return largest;
    }
}
