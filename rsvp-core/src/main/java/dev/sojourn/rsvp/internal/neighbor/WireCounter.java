package dev.sojourn.rsvp.internal.neighbor;

import dev.sojourn.dataplane.counter.Counter;
import dev.sojourn.rsvp.message.MessageType;
import org.jspecify.annotations.Nullable;

/** What is counted between the sockets and the engine. */
public enum WireCounter implements Counter {
    DATAGRAMS_RECEIVED("RSVP datagrams read"),
    DATAGRAMS_SENT("RSVP datagrams handed to the kernel"),
    PATHS_RECEIVED("Path messages received"),
    PATHS_SENT("Path messages sent"),
    RESVS_RECEIVED("Resv messages received"),
    RESVS_SENT("Resv messages sent"),
    PATH_ERRS_RECEIVED("PathErr messages received"),
    PATH_ERRS_SENT("PathErr messages sent"),
    RESV_ERRS_RECEIVED("ResvErr messages received"),
    RESV_ERRS_SENT("ResvErr messages sent"),
    PATH_TEARS_RECEIVED("PathTear messages received"),
    PATH_TEARS_SENT("PathTear messages sent"),
    RESV_TEARS_RECEIVED("ResvTear messages received"),
    RESV_TEARS_SENT("ResvTear messages sent"),
    RESV_CONFS_RECEIVED("ResvConf messages received"),
    RESV_CONFS_SENT("ResvConf messages sent"),
    UNCONFIGURED_INTERFACE("datagrams dropped for arriving on an interface that RSVP is not configured on"),
    TRUNCATED("messages dropped for being shorter than they claim"),
    BAD_CHECKSUM("messages dropped for a wrong checksum"),
    MALFORMED("messages dropped for a wrong version, length or object, or a missing object"),
    UNSUPPORTED_MESSAGE("messages dropped for a type, or between neighbours an object, that is not understood"),
    BAD_SENDER("messages dropped for naming no usable neighbour as their sender"),
    PROCESSING_FAILED("messages and timers abandoned because of a fault in this program"),
    SEND_FAILED("messages not sent for lack of a route, socket or buffer, or for their size"),
    NEIGHBOR_LIMIT(
            "messages handled without Hello and refresh reduction because their interface has too many neighbours"),
    RATE_LIMIT("messages dropped because their neighbour sent more than max-message-rate"),
    HELLOS_RECEIVED("Hello messages received"),
    HELLOS_SENT("Hello messages sent"),
    HELLOS_IGNORED("Hello messages dropped because Hello is off or they were for another node"),
    NEIGHBORS_LOST("times that Hello declared a neighbour down"),
    NEIGHBOR_RESTARTS("times that a neighbour came back with its forwarding state"),
    BUNDLES_RECEIVED("Bundle messages received"),
    BUNDLES_SENT("Bundle messages sent"),
    SREFRESHES_RECEIVED("Srefresh messages received"),
    SREFRESHES_SENT("Srefresh messages sent"),
    ACKS_RECEIVED("acknowledgements received"),
    ACKS_SENT("acknowledgements sent"),
    NACKS_RECEIVED("refreshed states that a neighbour reported it does not have"),
    NACKS_SENT("states that a neighbour refreshed and this node does not have"),
    RETRANSMISSIONS("messages sent again for lack of an acknowledgement"),
    UNACKNOWLEDGED("messages left to the next refresh without an acknowledgement"),
    OUT_OF_ORDER("messages dropped because a later one about the same state had arrived");

    private final String description;

    WireCounter(String description) {
        this.description = description;
    }

    /** The counter for a signalling message that was received; none for the types that are counted where they are handled. */
    static @Nullable WireCounter received(MessageType type) {
        return switch (type) {
            case PATH -> PATHS_RECEIVED;
            case RESV -> RESVS_RECEIVED;
            case PATH_ERR -> PATH_ERRS_RECEIVED;
            case RESV_ERR -> RESV_ERRS_RECEIVED;
            case PATH_TEAR -> PATH_TEARS_RECEIVED;
            case RESV_TEAR -> RESV_TEARS_RECEIVED;
            case RESV_CONF -> RESV_CONFS_RECEIVED;
            case SREFRESH -> SREFRESHES_RECEIVED;
            default -> null;
        };
    }

    /** The counter for a signalling message that was sent; none for the types that are counted where they are handled. */
    static @Nullable WireCounter sent(MessageType type) {
        return switch (type) {
            case PATH -> PATHS_SENT;
            case RESV -> RESVS_SENT;
            case PATH_ERR -> PATH_ERRS_SENT;
            case RESV_ERR -> RESV_ERRS_SENT;
            case PATH_TEAR -> PATH_TEARS_SENT;
            case RESV_TEAR -> RESV_TEARS_SENT;
            case RESV_CONF -> RESV_CONFS_SENT;
            default -> null;
        };
    }

    @Override
    public String description() {
        return description;
    }
}
