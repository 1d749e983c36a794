package dev.sojourn.rtm.internal.timing;

import org.jspecify.annotations.Nullable;

/** One direction of a pair at this node. It outlives make-before-break, during which it has two lanes. */
final class Tunnel {
    final TunnelId id;

    @Nullable
    Lane newest;

    @Nullable
    Tunnel opposite;

    @Nullable
    Statistics statistics;

    /** How many exchanges of this tunnel are waiting. */
    int waiting;

    Tunnel(TunnelId id) {
        this.id = id;
    }

    void add(Lane lane) {
        lane.older = newest;
        if (newest != null) {
            newest.newer = lane;
        }
        newest = lane;
    }

    void remove(Lane lane) {
        if (lane.older != null) {
            lane.older.newer = lane.newer;
        }
        if (lane.newer != null) {
            lane.newer.older = lane.older;
        } else {
            newest = lane.older;
        }
    }
}
