package dev.sojourn.rsvp.internal.extension;

import dev.sojourn.rsvp.object.LspAttributes;
import dev.sojourn.rsvp.object.LspRequiredAttributes;
import dev.sojourn.rsvp.object.RecordRoute;
import dev.sojourn.rsvp.object.RecordedItem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a Path, or of one sender's share of a Resv, that extensions may edit. It starts as what was received,
 * and empty where the message starts.
 */
public final class Draft {
    private final RecordedItem ownHop;
    private final List<RecordedItem> recorded = new ArrayList<>(0);
    private final List<RecordedItem> essential = new ArrayList<>(0);
    private LspAttributes attributes;
    private LspRequiredAttributes requiredAttributes;
    private @Nullable RecordRoute route;
    private Predicate<RecordedItem> dispensable = _ -> false;
    private boolean routeRequired;
    private boolean labelRecording;
    private boolean realLabel;

    public Draft(
            RecordedItem ownHop,
            LspAttributes attributes,
            LspRequiredAttributes requiredAttributes,
            @Nullable RecordRoute route) {
        this.ownHop = ownHop;
        this.attributes = attributes;
        this.requiredAttributes = requiredAttributes;
        this.route = route;
    }

    /** The address or unnumbered interface that this node puts on top of the RRO. */
    public RecordedItem ownHop() {
        return ownHop;
    }

    /** The LSP_ATTRIBUTES; an empty one is not sent. */
    public LspAttributes attributes() {
        return attributes;
    }

    public void setAttributes(LspAttributes value) {
        attributes = value;
    }

    /** The LSP_REQUIRED_ATTRIBUTES, which only a Path has; an empty one is not sent. */
    public LspRequiredAttributes requiredAttributes() {
        return requiredAttributes;
    }

    public void setRequiredAttributes(LspRequiredAttributes value) {
        requiredAttributes = value;
    }

    /** The RRO that this node adds to: nearest node first, without this one. Empty if there is no RRO. */
    public Optional<RecordRoute> route() {
        return Optional.ofNullable(route);
    }

    /** Replaces what other nodes recorded, as at the border of a domain. */
    public void setRoute(RecordRoute value) {
        route = value;
    }

    /** Pushes a sub-object within this node's hop: after its label, before its address. */
    public void record(RecordedItem item) {
        recordIfRoom(item);
        essential.addFirst(item);
    }

    /** Like {@link #record}, but where the message would be too large, this is left out rather than the whole RRO. */
    public void recordIfRoom(RecordedItem item) {
        recorded.addFirst(item);
    }

    /** What extensions pushed, top first. */
    public List<RecordedItem> recorded(boolean essentialOnly) {
        return Collections.unmodifiableList(essentialOnly ? essential : recorded);
    }

    /** Where that is not enough either, the matching sub-objects of other nodes go too, rather than the whole RRO. */
    public void dropIfNoRoom(Predicate<RecordedItem> which) {
        dispensable = dispensable.or(which);
    }

    /** The RRO that this node adds to, without what {@link #dropIfNoRoom} gave up. */
    public RecordRoute essentialRoute() {
        return new RecordRoute(route().orElse(RecordRoute.EMPTY).items().stream()
                .filter(dispensable.negate())
                .toList());
    }

    /** Has a Resv carry an RRO, even if the Path had none. */
    public void requireRoute() {
        routeRequired = true;
    }

    public boolean routeRequired() {
        return routeRequired;
    }

    /** In a Path at the ingress: asks every node to record its label. */
    public void requestLabelRecording() {
        labelRecording = true;
    }

    public boolean labelRecordingRequested() {
        return labelRecording;
    }

    /** In a Resv at the egress: signals a label from this node's range, never a null one. */
    public void requestRealLabel() {
        realLabel = true;
    }

    public boolean realLabelRequested() {
        return realLabel;
    }
}
