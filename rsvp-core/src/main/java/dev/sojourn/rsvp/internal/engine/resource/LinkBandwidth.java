package dev.sojourn.rsvp.internal.engine.resource;

import dev.sojourn.dataplane.net.Bandwidth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The bandwidth of one outgoing link at eight priorities (RFC 3209 section 4.7.3). Claims in the same group share:
 * together they use what the largest of them asks (section 4.6.4). A group is named by any one of its claims.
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

    private final List<@Nullable Claim<H>> newest = new ArrayList<>(Collections.nCopies(PRIORITIES, null));
    private long capacity = UNLIMITED;

    /** One reservation, which its holder keeps. It is its own node in the list of its priority and the ring of its group. */
    public static final class Claim<H> {
        private final LinkBandwidth<H> link;
        private final H holder;
        private final long bitsPerSecond;
        private final int priority;
        private @Nullable Claim<H> older;
        private @Nullable Claim<H> newer;
        private Claim<H> nextInGroup = this;

        private Claim(LinkBandwidth<H> link, H holder, long bitsPerSecond, int priority) {
            this.link = link;
            this.holder = holder;
            this.bitsPerSecond = Math.min(bitsPerSecond, MAX_REQUEST);
            this.priority = priority;
        }

        public boolean isOn(LinkBandwidth<H> other) {
            return link == other;
        }

        public boolean isFor(long wantedBitsPerSecond, int holdPriority) {
            return bitsPerSecond == Math.min(wantedBitsPerSecond, MAX_REQUEST) && priority == holdPriority;
        }

        /** Gives the bandwidth back; to be called once. */
        public void release() {
            link.release(this);
        }

        private boolean isInGroupOf(Claim<H> other) {
            Claim<H> member = other;
            do {
                member = member.nextInGroup;
            } while (member != this && member != other);
            return member == this;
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
    public boolean admits(@Nullable Claim<H> group, long bitsPerSecond, int setupPriority) {
        long more = Math.min(bitsPerSecond, MAX_REQUEST) - (group == null ? 0 : largest(group, setupPriority));
        return more <= 0 || more <= capacity - held[setupPriority];
    }

    /** Books a reservation, alone or in a group. The link may then be overbooked until {@link #victim} gives none. */
    public Claim<H> reserve(H holder, @Nullable Claim<H> group, long bitsPerSecond, int holdPriority) {
        Claim<H> claim = new Claim<>(this, holder, bitsPerSecond, holdPriority);
        if (group != null) {
            count(group, -1);
            claim.nextInGroup = group.nextInGroup;
            group.nextInGroup = claim;
        }
        count(claim, 1);
        claim.older = newest.set(holdPriority, claim);
        if (claim.older != null) {
            claim.older.newer = claim;
        }
        return claim;
    }

    private void release(Claim<H> claim) {
        count(claim, -1);
        if (claim.nextInGroup != claim) {
            Claim<H> before = claim.nextInGroup;
            while (before.nextInGroup != claim) {
                before = before.nextInGroup;
            }
            before.nextInGroup = claim.nextInGroup;
            claim.nextInGroup = claim;
            count(before, 1);
        }
        if (claim.newer == null) {
            newest.set(claim.priority, claim.older);
        } else {
            claim.newer.older = claim.older;
        }
        if (claim.older != null) {
            claim.older.newer = claim.newer;
        }
    }

    /**
     * While the link is overbooked, the holder to pre-empt next: the newest of the weakest.
     *
     * @param spared the group that the room is being made for
     */
    public Optional<H> victim(@Nullable Claim<H> spared) {
        if (held[PRIORITIES - 1] <= capacity) {
            return Optional.empty();
        }
        for (int priority = PRIORITIES - 1; priority >= 0; priority--) {
            for (Claim<H> claim = newest.get(priority); claim != null; claim = claim.older) {
                if (spared == null || !claim.isInGroupOf(spared)) {
                    return Optional.of(claim.holder);
                }
            }
        }
        return Optional.empty();
    }

    private void count(Claim<H> group, int sign) {
        for (int priority = 0; priority < PRIORITIES; priority++) {
            held[priority] += sign * largest(group, priority);
        }
    }

    private long largest(Claim<H> group, int priority) {
        long largest = 0;
        Claim<H> member = group;
        do {
            if (member.priority <= priority) {
                largest = Math.max(largest, member.bitsPerSecond);
            }
            member = member.nextInGroup;
        } while (member != group);
        return largest;
    }
}
