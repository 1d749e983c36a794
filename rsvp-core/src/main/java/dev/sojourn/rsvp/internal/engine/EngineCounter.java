package dev.sojourn.rsvp.internal.engine;

import dev.sojourn.dataplane.counter.Counter;

/** What the engine counts. */
public enum EngineCounter implements Counter {
    NOT_AN_RSVP_INTERFACE("messages dropped because RSVP is not running on their interface"),
    BAD_HOP("messages dropped because their RSVP_HOP cannot be a neighbour's"),
    UNUSABLE_MESSAGE("errors, tears and confirmations dropped for an object that is unknown, invalid or missing"),
    NO_MATCHING_STATE("errors, tears and confirmations dropped because they are about no LSP held here"),
    WRONG_NEIGHBOR("messages dropped because they came from a neighbour that the LSP does not use"),
    PATH_REFUSED("Path messages answered with a PathErr"),
    RESV_REFUSED("reservations answered with a ResvErr"),
    RESV_LOOP("reservations dropped because their RRO shows a loop"),
    RESV_DURING_RECOVERY("reservations dropped after a restart because their Path had not come yet"),
    LSP_LIMIT("LSPs refused because the node or the neighbour has as many as allowed"),
    SIZE_LIMIT("large Path and Resv messages refused because too many others are held"),
    ADMISSION_FAILURE("LSPs refused for lack of bandwidth"),
    LABELS_EXHAUSTED("LSPs refused because every label is in use"),
    FORWARDER_FAILURE("changes that the forwarder could not make"),
    RRO_TOO_LARGE("messages sent without their RRO, which did not fit"),
    PATH_TIMEOUT("LSPs removed because their Path was not refreshed"),
    RESV_TIMEOUT("reservations removed because their Resv was not refreshed"),
    PREEMPTED("LSPs pre-empted at this node"),
    NEIGHBOR_LOST("LSPs that lost their link or their neighbour"),
    SETUP_RETRY("attempts of this ingress that followed a failure or silence"),
    MAKE_BEFORE_BREAK("LSPs that this ingress moved by make-before-break"),
    LOCAL_REROUTE("transit LSPs that followed a changed route"),
    ENTRY_RECOVERED("forwarding entries that an LSP reclaimed after a restart"),
    STALE_ENTRY_REMOVED("forwarding entries removed because no LSP reclaimed them after a restart");

    private final String description;

    EngineCounter(String description) {
        this.description = description;
    }

    @Override
    public String description() {
        return description;
    }
}
