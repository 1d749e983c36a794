package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.mpls.Label;
import dev.sojourn.rsvp.internal.extension.Draft;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecordedItem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How much of an RRO goes into a message. Each is tried in turn until the message fits (RFC 3209 section 4.4.3). */
enum RouteRecording {
    EVERYTHING,
    /** Without what this node can do without. */
    OWN_ESSENTIALS,
    /** And without what the other nodes' hops can do without. */
    ESSENTIALS,
    NOTHING;

    static final List<RouteRecording> IN_TURN = List.of(values());

    /** The RRO with this node's hop on top: its address, what extensions recorded, then its label. */
    RecordRoute of(Draft draft, @Nullable Label label) {
        List<RecordedItem> own = new ArrayList<>(4);
        own.add(draft.ownHop());
        own.addAll(draft.recorded(this != EVERYTHING));
        if (label != null) {
            own.add(new RecordedItem.RecordedLabel(label));
        }
        RecordRoute others =
                this == ESSENTIALS ? draft.essentialRoute() : draft.route().orElse(RecordRoute.EMPTY);
        return others.prepend(own);
    }
}
